Minimize
 obj: t - 1500 z
Subject To
 c: [ x ^2 - 2 x * y + 1.00000025 y ^2 - t ^2 ] <= 0
 d: y - 2000000 z >= 0
Bounds
 x <= 2000000
 y <= 2000000
 t <= 2000
General
 x y t
Binary
 z
End
