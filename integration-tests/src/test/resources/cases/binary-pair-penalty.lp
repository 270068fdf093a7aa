Minimize
 obj: + 1 x1 + 1 x2 - 5e-05 x3 + [ + 2000000000000 x2 * x3 ] / 2
Subject To
 c1: + 1 x1 + 1 x2 = 1
Bounds
 0 <= x1 <= 1
 0 <= x2 <= 1
 0 <= x3 <= 1
Generals
 x1 x2 x3
End
