Minimize
 obj: x + 2 y + [ - 2 u * v ] / 2
Subject To
 a: x + y + u + v <= 1e14
Bounds
 x >= -2000.3
 y >= 1000.7
 u <= 1
 v <= 1
End
