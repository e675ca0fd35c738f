\ Open depots in two of six towns, and serve each town from one of them. A depot can supply 11 units.
\ y4 is 1 if town 4 has a depot, and x1_4 is 1 if it serves town 1.
Minimize
 distance: 3 x1_2 + 5 x1_3 + 7 x1_4 + 12 x1_5 + 10 x1_6 + 3 x2_1 + 4 x2_3 + 4 x2_4
   + 9 x2_5 + 7 x2_6 + 5 x3_1 + 4 x3_2 + 8 x3_4 + 7 x3_5 + 5 x3_6 + 7 x4_1
   + 4 x4_2 + 8 x4_3 + 5 x4_5 + 7 x4_6 + 12 x5_1 + 9 x5_2 + 7 x5_3 + 5 x5_4
   + 4 x5_6 + 10 x6_1 + 7 x6_2 + 5 x6_3 + 7 x6_4 + 4 x6_5
Subject To
 serve_1: x1_1 + x1_2 + x1_3 + x1_4 + x1_5 + x1_6 = 1
 serve_2: x2_1 + x2_2 + x2_3 + x2_4 + x2_5 + x2_6 = 1
 serve_3: x3_1 + x3_2 + x3_3 + x3_4 + x3_5 + x3_6 = 1
 serve_4: x4_1 + x4_2 + x4_3 + x4_4 + x4_5 + x4_6 = 1
 serve_5: x5_1 + x5_2 + x5_3 + x5_4 + x5_5 + x5_6 = 1
 serve_6: x6_1 + x6_2 + x6_3 + x6_4 + x6_5 + x6_6 = 1
 depots: y1 + y2 + y3 + y4 + y5 + y6 = 2
 capacity_1: 4 x1_1 + 3 x2_1 + 5 x3_1 + 2 x4_1 + 4 x5_1 + 3 x6_1 - 11 y1 <= 0
 capacity_2: 4 x1_2 + 3 x2_2 + 5 x3_2 + 2 x4_2 + 4 x5_2 + 3 x6_2 - 11 y2 <= 0
 capacity_3: 4 x1_3 + 3 x2_3 + 5 x3_3 + 2 x4_3 + 4 x5_3 + 3 x6_3 - 11 y3 <= 0
 capacity_4: 4 x1_4 + 3 x2_4 + 5 x3_4 + 2 x4_4 + 4 x5_4 + 3 x6_4 - 11 y4 <= 0
 capacity_5: 4 x1_5 + 3 x2_5 + 5 x3_5 + 2 x4_5 + 4 x5_5 + 3 x6_5 - 11 y5 <= 0
 capacity_6: 4 x1_6 + 3 x2_6 + 5 x3_6 + 2 x4_6 + 4 x5_6 + 3 x6_6 - 11 y6 <= 0
Binaries
 x1_1 x1_2 x1_3 x1_4 x1_5 x1_6 x2_1 x2_2 x2_3
 x2_4 x2_5 x2_6 x3_1 x3_2 x3_3 x3_4 x3_5 x3_6
 x4_1 x4_2 x4_3 x4_4 x4_5 x4_6 x5_1 x5_2 x5_3
 x5_4 x5_5 x5_6 x6_1 x6_2 x6_3 x6_4 x6_5 x6_6
 y1 y2 y3 y4 y5 y6
End
