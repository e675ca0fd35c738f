\ Two plants make two products each. They share the labour, and one order.
\ Only the labour limits the north plant, so by itself it is unbounded.
Maximize
 profit: 3 x1 + 2 x2 + 4 y1 + 5 y2
Subject To
 labour: x1 + x2 + y1 + y2 <= 12
 order: x2 + y1 >= 3
 north_1: x1 - x2 <= 2
 north_2: - 2 x1 + x2 <= 2
 south_1: y1 + 2 y2 <= 6
 south_2: 2 y1 + y2 <= 6
End
