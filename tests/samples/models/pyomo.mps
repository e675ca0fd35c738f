* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME unknown
OBJSENSE
 MAX
ROWS
 N  profit
 L  c_u_once(fish)_
 L  c_u_once(salt)_
 L  c_u_once(tar)_
 L  c_u_once(wool)_
 L  c_u_hold(Bergen)_
 L  c_u_hold(Oslo)_
 G  r_l_risk_
 L  r_u_risk_
 E  c_e_ONE_VAR_CONSTANT
COLUMNS
     x(Bergen_fish) profit 8
     x(Bergen_fish) c_u_once(fish)_ 1
     x(Bergen_fish) c_u_hold(Bergen)_ 6
     x(Bergen_salt) profit 5
     x(Bergen_salt) c_u_once(salt)_ 1
     x(Bergen_salt) c_u_hold(Bergen)_ 4
     x(Bergen_tar) profit 4.5
     x(Bergen_tar) c_u_once(tar)_ 1
     x(Bergen_tar) c_u_hold(Bergen)_ 3
     x(Bergen_wool) profit 6
     x(Bergen_wool) c_u_once(wool)_ 1
     x(Bergen_wool) c_u_hold(Bergen)_ 5
     x(Oslo_fish) profit 8
     x(Oslo_fish) c_u_once(fish)_ 1
     x(Oslo_fish) c_u_hold(Oslo)_ 6
     x(Oslo_salt) profit 5
     x(Oslo_salt) c_u_once(salt)_ 1
     x(Oslo_salt) c_u_hold(Oslo)_ 4
     x(Oslo_tar) profit 4.5
     x(Oslo_tar) c_u_once(tar)_ 1
     x(Oslo_tar) c_u_hold(Oslo)_ 3
     x(Oslo_wool) profit 6
     x(Oslo_wool) c_u_once(wool)_ 1
     x(Oslo_wool) c_u_hold(Oslo)_ 5
     hedge profit 1
     hedge r_l_risk_ 1
     hedge r_u_risk_ 1
     extra(Bergen) profit -2.25
     extra(Bergen) c_u_hold(Bergen)_ -1
     extra(Oslo) profit -2.25
     extra(Oslo) c_u_hold(Oslo)_ -1
     ONE_VAR_CONSTANT profit 3
     ONE_VAR_CONSTANT c_e_ONE_VAR_CONSTANT 1
RHS
     RHS c_u_once(fish)_ 1
     RHS c_u_once(salt)_ 1
     RHS c_u_once(tar)_ 1
     RHS c_u_once(wool)_ 1
     RHS c_u_hold(Bergen)_ 7
     RHS c_u_hold(Oslo)_ 9
     RHS r_l_risk_ -9
     RHS r_u_risk_ -4.5
     RHS c_e_ONE_VAR_CONSTANT 1
BOUNDS
 BV BOUND x(Bergen_fish)
 BV BOUND x(Bergen_salt)
 BV BOUND x(Bergen_tar)
 BV BOUND x(Bergen_wool)
 BV BOUND x(Oslo_fish)
 BV BOUND x(Oslo_salt)
 BV BOUND x(Oslo_tar)
 BV BOUND x(Oslo_wool)
 FR BOUND hedge
 LI BOUND extra(Bergen) 0
 UI BOUND extra(Bergen) 2
 LI BOUND extra(Oslo) 0
 UI BOUND extra(Oslo) 2
ENDATA
