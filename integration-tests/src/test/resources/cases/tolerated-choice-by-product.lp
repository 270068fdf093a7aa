Minimize
 obj: - z
Subject To
 c1: x + w <= 0
 c2: z - 10000 x + u <= 0.999995
 c3: z + [ - z ^2 ] <= 0
Bounds
 0 <= x <= 1
 0 <= w <= 1
 0 <= z <= 1
 0 <= u <= 1
End
