Minimize
 obj: - 7 x1 - 6 x2 - 1 x3 - 1 x4 + [ + 4 x1 * x3 - 6 x2 * x3 ] / 2
Subject To
 c1: + 1 x1 + 1 x2 = 1
 c2: + 7.9 x1 + 5.2 x2 + 4 x3 + 5 x4 = 9.2
Bounds
 0 <= x1 <= 1
 0 <= x2 <= 1
 0 <= x3 <= 1
 0 <= x4 <= 1
Generals
 x1 x2 x3 x4
End
