Minimize
 obj: - 6 x1 - 21 x2 + 5 x3 - 9 x4 - 6 x5 + [ - 4 x1 * x3 + 2 x2 * x5
  ] / 2
Subject To
 c1: + 1 x1 + 1 x2 = 1
 c2: + 260338.48 x1 + 268717.9 x2 + 3686.59 x3 + 0.48 x4 + 1.03 x5 <= 268718.38
Bounds
 0 <= x1 <= 1
 0 <= x2 <= 1
 0 <= x3 <= 1
 0 <= x4 <= 1
 0 <= x5 <= 1
Generals
 x1 x2 x3 x4 x5
End
