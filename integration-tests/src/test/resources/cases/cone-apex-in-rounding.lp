Minimize
 obj: t + 1
Subject To
 c: - 2.00 y + [ x ^2 + 2 x * y + 1.0001 y ^2 - t ^2 ] <= -10000
Bounds
 x free
 y free
 t >= 0
End
