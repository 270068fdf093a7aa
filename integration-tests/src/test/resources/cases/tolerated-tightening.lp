Minimize
 obj: - 2 x0 + 3 x1 - 100 x2 - 100 x3
Subject To
 c0: + 10 x1 + 1 x2 <= 0.9999999993
 c1: - 1 x1 - 10 x0 + 5 x2 <= 4.9999999993
 c2: + 1 x1 + 1000 x0 <= 0
 c3: - 10 x1 - 990 x0 + 5 x2 <= 4.9999999975
Bounds
 0 <= x0 <= 4
 0 <= x1 <= 4
 0 <= x2 <= 1
 0 <= x3 <= 1
Generals
 x2 x3
End
