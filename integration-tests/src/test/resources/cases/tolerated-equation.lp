Minimize
 obj: - 6 x2 - 9 x3 - 5 x4 - 5 x5 - 6 x6 - 5 x7 - 6 x8 - 9 x9 + [ + 2 x2 * x6 - 2 x1 * x5 - 2 x4 ^2 - 2 x7 * x8 - 4 x4 * x8 - 2 x2 * x7 ] / 2
Subject To
 c0: + 1 x0 + 1 x1 = 2
 c1: + 1 x0 - 1 x1 = 0
 c2: + 1000 x0 + 1 x2 + 2 x3 + 2 x4 + 1 x5 + 1 x6 + 2 x7 + 1 x8 + 1 x9 <= 1010.9999995
Bounds
 0 <= x0 <= 2
 0 <= x1 <= 1
 0 <= x2 <= 1
 0 <= x3 <= 1
 0 <= x4 <= 1
 0 <= x5 <= 1
 0 <= x6 <= 1
 0 <= x7 <= 1
 0 <= x8 <= 1
 0 <= x9 <= 1
Generals
 x2 x3 x4 x5 x6 x7 x8 x9
End
