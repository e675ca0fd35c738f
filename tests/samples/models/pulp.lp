\* ships *\
Maximize
OBJ: - 2.25 extra_Bergen - 2.25 extra_Oslo + hedge + 8 x_Bergen_fish
 + 5 x_Bergen_salt + 4.5 x_Bergen_tar + 6 x_Bergen_wool + 8 x_Oslo_fish
 + 5 x_Oslo_salt + 4.5 x_Oslo_tar + 6 x_Oslo_wool
Subject To
_C1: hedge <= -1.5
hold_Bergen: - extra_Bergen + 6 x_Bergen_fish + 4 x_Bergen_salt
 + 3 x_Bergen_tar + 5 x_Bergen_wool <= 7
hold_Oslo: - extra_Oslo + 6 x_Oslo_fish + 4 x_Oslo_salt + 3 x_Oslo_tar
 + 5 x_Oslo_wool <= 9
once_fish: x_Bergen_fish + x_Oslo_fish <= 1
once_salt: x_Bergen_salt + x_Oslo_salt <= 1
once_tar: x_Bergen_tar + x_Oslo_tar <= 1
once_wool: x_Bergen_wool + x_Oslo_wool <= 1
Bounds
 0 <= extra_Bergen <= 2
 0 <= extra_Oslo <= 2
 hedge free
Generals
extra_Bergen
extra_Oslo
Binaries
x_Bergen_fish
x_Bergen_salt
x_Bergen_tar
x_Bergen_wool
x_Oslo_fish
x_Oslo_salt
x_Oslo_tar
x_Oslo_wool
End
