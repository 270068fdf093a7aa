Minimize
 obj: x + 1
Subject To
 c: [ x * y + 1e-18 y ^2 ] >= 1
Bounds
 0 <= x <= 10
 -1e10 <= y <= 10
End
