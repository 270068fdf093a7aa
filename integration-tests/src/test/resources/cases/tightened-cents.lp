Minimize
 obj: - 30 x1 - 25 x2 - 5 x3 - 3 x4 - 3 x5 + [ + 2 x1 * x3 + 2 x2 * x3
  ] / 2
Subject To
 c1: + 15709979.88 x1 + 568.57 x2 + 0.7 x3 + 3.51 x4 + 3.97 x5 <= 15710549.15
Bounds
 0 <= x1 <= 1
 0 <= x2 <= 1
 0 <= x3 <= 1
 0 <= x4 <= 1
 0 <= x5 <= 1
Generals
 x1 x2 x3 x4 x5
End
