\ Three goods cross one network: 4 units from A to E, 3 from B to D, and 3 from A to D.
\ x2_BC is how much of good 2 goes from B to C. The goods share each arc's capacity.
Minimize
 cost: 2 x1_AB + 3 x1_AC + x1_BC + 6 x1_BD + 2 x1_CD + 5 x1_CE + x1_DE + 9 x1_BE
   + 2 x2_AB + 3 x2_AC + x2_BC + 6 x2_BD + 2 x2_CD + 5 x2_CE + x2_DE + 9 x2_BE
   + 2 x3_AB + 3 x3_AC + x3_BC + 6 x3_BD + 2 x3_CD + 5 x3_CE + x3_DE + 9 x3_BE
Subject To
 capacity_AB: x1_AB + x2_AB + x3_AB <= 4
 capacity_AC: x1_AC + x2_AC + x3_AC <= 5
 capacity_BC: x1_BC + x2_BC + x3_BC <= 3
 capacity_BD: x1_BD + x2_BD + x3_BD <= 4
 capacity_CD: x1_CD + x2_CD + x3_CD <= 5
 capacity_CE: x1_CE + x2_CE + x3_CE <= 4
 capacity_DE: x1_DE + x2_DE + x3_DE <= 4
 capacity_BE: x1_BE + x2_BE + x3_BE <= 6
 flow_1_A: x1_AB + x1_AC = 4
 flow_1_B: - x1_AB + x1_BC + x1_BD + x1_BE = 0
 flow_1_C: - x1_AC - x1_BC + x1_CD + x1_CE = 0
 flow_1_D: - x1_BD - x1_CD + x1_DE = 0
 flow_1_E: - x1_CE - x1_DE - x1_BE = -4
 flow_2_A: x2_AB + x2_AC = 0
 flow_2_B: - x2_AB + x2_BC + x2_BD + x2_BE = 3
 flow_2_C: - x2_AC - x2_BC + x2_CD + x2_CE = 0
 flow_2_D: - x2_BD - x2_CD + x2_DE = -3
 flow_2_E: - x2_CE - x2_DE - x2_BE = 0
 flow_3_A: x3_AB + x3_AC = 3
 flow_3_B: - x3_AB + x3_BC + x3_BD + x3_BE = 0
 flow_3_C: - x3_AC - x3_BC + x3_CD + x3_CE = 0
 flow_3_D: - x3_BD - x3_CD + x3_DE = -3
 flow_3_E: - x3_CE - x3_DE - x3_BE = 0
Generals
 x1_AB x1_AC x1_BC x1_BD x1_CD x1_CE x1_DE x1_BE x2_AB
 x2_AC x2_BC x2_BD x2_CD x2_CE x2_DE x2_BE x3_AB x3_AC
 x3_BC x3_BD x3_CD x3_CE x3_DE x3_BE
End
