\* Source Pyomo model name=unknown *\

max 
x1:
+3 x2
+5 x3
+4.5 x4
+6 x5
+8 x6
+5 x7
+4.5 x8
+6 x9
+8 x10
-2.25 x11
-2.25 x12
+1 x13

s.t.

c_u_x14_:
+1 x3
+1 x7
<= 1

c_u_x15_:
+1 x4
+1 x8
<= 1

c_u_x16_:
+1 x5
+1 x9
<= 1

c_u_x17_:
+1 x6
+1 x10
<= 1

c_u_x18_:
+4 x3
+3 x4
+5 x5
+6 x6
-1 x11
<= 9

c_u_x19_:
+4 x7
+3 x8
+5 x9
+6 x10
-1 x12
<= 7

r_l_x20_:
+1 x13
>= -9

r_u_x20_:
+1 x13
<= -4.5

bounds
   1 <= x2 <= 1
   0 <= x3 <= 1
   0 <= x4 <= 1
   0 <= x5 <= 1
   0 <= x6 <= 1
   0 <= x7 <= 1
   0 <= x8 <= 1
   0 <= x9 <= 1
   0 <= x10 <= 1
   0 <= x11 <= 2
   0 <= x12 <= 2
   -inf <= x13 <= +inf
general
  x11
  x12
binary
  x3
  x4
  x5
  x6
  x7
  x8
  x9
  x10
end
