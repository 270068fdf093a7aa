Minimize
 obj: + 1 x1 + 0.999975 x2 + 0 x3 + [ + 2000000000000 x1 * x2 ] / 2
Subject To
 c1: + 1 x1 + 1 x2 >= 1
 c2: + 1 x2 + 1 x3 <= 1
Bounds
 0 <= x1 <= 1
 0 <= x2 <= 1
 0 <= x3 <= 1
Generals
 x1 x2 x3
End
