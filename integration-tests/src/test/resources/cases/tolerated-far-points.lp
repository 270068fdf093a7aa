Minimize
 obj: x
Subject To
 c1: x - y = 0
 c2: y - t >= 0
 c3: t - x >= 0.000001
 c4: x + y + t >= 300000000
Bounds
 x free
 y free
 t free
End
