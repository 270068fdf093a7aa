Minimize
 obj: - 4 x1 - 7 x2 - 1 x3 - 3 x4 + [ - 4 x2 * x4 ] / 2
Subject To
 c1: + 1 x1 + 1 x2 = 1
 c2: + 1.4 x1 + 0.4 x2 + 1 x3 + 1 x4 <= 1.4
Bounds
 0 <= x1 <= 1
 0 <= x2 <= 1
 0 <= x3 <= 1
 0 <= x4 <= 1
Generals
 x1 x2 x3 x4
End
