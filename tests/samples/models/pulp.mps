*SENSE:Maximize
NAME          ships
ROWS
 N  OBJ
 L  once_salt
 L  once_tar
 L  once_wool
 L  once_fish
 L  hold_Oslo
 L  hold_Bergen
 L  _C1
COLUMNS
    MARK      'MARKER'                 'INTORG'
    extra_Bergen  hold_Bergen  -1.000000000000e+00
    extra_Bergen  OBJ       -2.250000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    extra_Oslo  hold_Oslo  -1.000000000000e+00
    extra_Oslo  OBJ       -2.250000000000e+00
    MARK      'MARKER'                 'INTEND'
    hedge     _C1        1.000000000000e+00
    hedge     OBJ        1.000000000000e+00
    MARK      'MARKER'                 'INTORG'
    x_Bergen_fish  once_fish   1.000000000000e+00
    x_Bergen_fish  hold_Bergen   6.000000000000e+00
    x_Bergen_fish  OBJ        8.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    x_Bergen_salt  once_salt   1.000000000000e+00
    x_Bergen_salt  hold_Bergen   4.000000000000e+00
    x_Bergen_salt  OBJ        5.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    x_Bergen_tar  once_tar   1.000000000000e+00
    x_Bergen_tar  hold_Bergen   3.000000000000e+00
    x_Bergen_tar  OBJ        4.500000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    x_Bergen_wool  once_wool   1.000000000000e+00
    x_Bergen_wool  hold_Bergen   5.000000000000e+00
    x_Bergen_wool  OBJ        6.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    x_Oslo_fish  once_fish   1.000000000000e+00
    x_Oslo_fish  hold_Oslo   6.000000000000e+00
    x_Oslo_fish  OBJ        8.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    x_Oslo_salt  once_salt   1.000000000000e+00
    x_Oslo_salt  hold_Oslo   4.000000000000e+00
    x_Oslo_salt  OBJ        5.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    x_Oslo_tar  once_tar   1.000000000000e+00
    x_Oslo_tar  hold_Oslo   3.000000000000e+00
    x_Oslo_tar  OBJ        4.500000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    x_Oslo_wool  once_wool   1.000000000000e+00
    x_Oslo_wool  hold_Oslo   5.000000000000e+00
    x_Oslo_wool  OBJ        6.000000000000e+00
    MARK      'MARKER'                 'INTEND'
RHS
    RHS       once_salt   1.000000000000e+00
    RHS       once_tar   1.000000000000e+00
    RHS       once_wool   1.000000000000e+00
    RHS       once_fish   1.000000000000e+00
    RHS       hold_Oslo   9.000000000000e+00
    RHS       hold_Bergen   7.000000000000e+00
    RHS       _C1       -1.500000000000e+00
BOUNDS
 UP BND       extra_Bergen   2.000000000000e+00
 UP BND       extra_Oslo   2.000000000000e+00
 FR BND       hedge   
 BV BND       x_Bergen_fish
 BV BND       x_Bergen_salt
 BV BND       x_Bergen_tar
 BV BND       x_Bergen_wool
 BV BND       x_Oslo_fish
 BV BND       x_Oslo_salt
 BV BND       x_Oslo_tar
 BV BND       x_Oslo_wool
ENDATA
