\ File written by HiGHS .lp file handler
max
 obj: +3 ONE_VAR_CONSTANT +5 x(Oslo_salt) +4.5 x(Oslo_tar) +6 x(Oslo_wool) +8 x(Oslo_fish) +5 x(Bergen_salt) +4.5 x(Bergen_tar) +6 x(Bergen_wool) +8 x(Bergen_fish) -2.25 extra(Oslo) -2.25 extra(Bergen) +1 hedge 
st
 c_u_once(salt)_: +1 x(Oslo_salt) +1 x(Bergen_salt) <= +1
 c_u_once(tar)_: +1 x(Oslo_tar) +1 x(Bergen_tar) <= +1
 c_u_once(wool)_: +1 x(Oslo_wool) +1 x(Bergen_wool) <= +1
 c_u_once(fish)_: +1 x(Oslo_fish) +1 x(Bergen_fish) <= +1
 c_u_hold(Oslo)_: +4 x(Oslo_salt) +3 x(Oslo_tar) +5 x(Oslo_wool) +6 x(Oslo_fish) -1 extra(Oslo) <= +9
 c_u_hold(Bergen)_: +4 x(Bergen_salt) +3 x(Bergen_tar) +5 x(Bergen_wool) +6 x(Bergen_fish) -1 extra(Bergen) <= +7
 r_l_risk_: +1 hedge >= -9
 r_u_risk_: +1 hedge <= -4.5
bounds
 ONE_VAR_CONSTANT = 1
 x(Oslo_salt) <= 1
 x(Oslo_tar) <= 1
 x(Oslo_wool) <= 1
 x(Oslo_fish) <= 1
 x(Bergen_salt) <= 1
 x(Bergen_tar) <= 1
 x(Bergen_wool) <= 1
 x(Bergen_fish) <= 1
 extra(Oslo) <= 2
 extra(Bergen) <= 2
 hedge free
bin
 x(Oslo_salt)
 x(Oslo_tar)
 x(Oslo_wool)
 x(Oslo_fish)
 x(Bergen_salt)
 x(Bergen_tar)
 x(Bergen_wool)
 x(Bergen_fish)
gen
 extra(Oslo)
 extra(Bergen)
semi
end
