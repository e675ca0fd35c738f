\ Pack items of sizes 6, 6, 5, 5, 5 and 3 into as few bins of size 10 as possible.
\ y4 is 1 if bin 4 is used, and x1_4 is 1 if it holds item 1.
Minimize
 bins: y1 + y2 + y3 + y4 + y5
Subject To
 item_1: x1_1 + x1_2 + x1_3 + x1_4 + x1_5 = 1
 item_2: x2_1 + x2_2 + x2_3 + x2_4 + x2_5 = 1
 item_3: x3_1 + x3_2 + x3_3 + x3_4 + x3_5 = 1
 item_4: x4_1 + x4_2 + x4_3 + x4_4 + x4_5 = 1
 item_5: x5_1 + x5_2 + x5_3 + x5_4 + x5_5 = 1
 item_6: x6_1 + x6_2 + x6_3 + x6_4 + x6_5 = 1
 bin_1: 6 x1_1 + 6 x2_1 + 5 x3_1 + 5 x4_1 + 5 x5_1 + 3 x6_1 - 10 y1 <= 0
 bin_2: 6 x1_2 + 6 x2_2 + 5 x3_2 + 5 x4_2 + 5 x5_2 + 3 x6_2 - 10 y2 <= 0
 bin_3: 6 x1_3 + 6 x2_3 + 5 x3_3 + 5 x4_3 + 5 x5_3 + 3 x6_3 - 10 y3 <= 0
 bin_4: 6 x1_4 + 6 x2_4 + 5 x3_4 + 5 x4_4 + 5 x5_4 + 3 x6_4 - 10 y4 <= 0
 bin_5: 6 x1_5 + 6 x2_5 + 5 x3_5 + 5 x4_5 + 5 x5_5 + 3 x6_5 - 10 y5 <= 0
Binaries
 x1_1 x1_2 x1_3 x1_4 x1_5 x2_1 x2_2 x2_3 x2_4
 x2_5 x3_1 x3_2 x3_3 x3_4 x3_5 x4_1 x4_2 x4_3
 x4_4 x4_5 x5_1 x5_2 x5_3 x5_4 x5_5 x6_1 x6_2
 x6_3 x6_4 x6_5 y1 y2 y3 y4 y5
End
