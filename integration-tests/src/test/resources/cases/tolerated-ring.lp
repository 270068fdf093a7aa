Minimize
 obj: x + 2 y
Subject To
 c0: [ x ^2 + y ^2 ] <= 1
 c1: [ x ^2 + y ^2 ] >= 1.0000000005
Bounds
 -2 <= x <= 2
 -2 <= y <= 2
End
