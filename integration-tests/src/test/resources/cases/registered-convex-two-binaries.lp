\ 10 (7 x + 2 y - 4)^2 - 2 x - 7 y without its constant: convex
Minimize
 obj: - 562 x - 167 y + [ 980 x^2 + 560 x * y + 80 y^2 ] / 2
Subject To
Binary
 x y
End
