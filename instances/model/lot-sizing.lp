\ Three products share one machine for four weeks. x2_3 is how much of product 2 is made in week 3,
\ s2_3 is what is left in stock after it, and y2_3 is 1 if the machine is set up for it.
Minimize
 cost: 90 y1_1 + 90 y1_2 + 90 y1_3 + 90 y1_4 + 120 y2_1 + 120 y2_2 + 120 y2_3 + 120 y2_4
   + 60 y3_1 + 60 y3_2 + 60 y3_3 + 60 y3_4 + 2 s1_1 + 2 s1_2 + 2 s1_3 + s2_1
   + s2_2 + s2_3 + 2 s3_1 + 2 s3_2 + 2 s3_3
Subject To
 capacity_1: x1_1 + x2_1 + x3_1 <= 85
 capacity_2: x1_2 + x2_2 + x3_2 <= 85
 capacity_3: x1_3 + x2_3 + x3_3 <= 85
 capacity_4: x1_4 + x2_4 + x3_4 <= 85
 demand_1_1: x1_1 - s1_1 = 20
 demand_1_2: s1_1 + x1_2 - s1_2 = 30
 demand_1_3: s1_2 + x1_3 - s1_3 = 10
 demand_1_4: s1_3 + x1_4 = 40
 demand_2_1: x2_1 - s2_1 = 10
 demand_2_2: s2_1 + x2_2 - s2_2 = 20
 demand_2_3: s2_2 + x2_3 - s2_3 = 40
 demand_2_4: s2_3 + x2_4 = 10
 demand_3_1: x3_1 - s3_1 = 20
 demand_3_2: s3_1 + x3_2 - s3_2 = 0
 demand_3_3: s3_2 + x3_3 - s3_3 = 30
 demand_3_4: s3_3 + x3_4 = 20
 setup_1_1: x1_1 - 85 y1_1 <= 0
 setup_1_2: x1_2 - 85 y1_2 <= 0
 setup_1_3: x1_3 - 85 y1_3 <= 0
 setup_1_4: x1_4 - 85 y1_4 <= 0
 setup_2_1: x2_1 - 85 y2_1 <= 0
 setup_2_2: x2_2 - 85 y2_2 <= 0
 setup_2_3: x2_3 - 85 y2_3 <= 0
 setup_2_4: x2_4 - 85 y2_4 <= 0
 setup_3_1: x3_1 - 85 y3_1 <= 0
 setup_3_2: x3_2 - 85 y3_2 <= 0
 setup_3_3: x3_3 - 85 y3_3 <= 0
 setup_3_4: x3_4 - 85 y3_4 <= 0
Binaries
 y1_1 y1_2 y1_3 y1_4 y2_1 y2_2 y2_3 y2_4 y3_1
 y3_2 y3_3 y3_4
End
