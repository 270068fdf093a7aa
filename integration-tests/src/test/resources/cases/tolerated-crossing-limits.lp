Minimize
 obj: x + y
Subject To
 r: 0.30000000000000004 <= 0.1 x + 0.2 y <= 0.3
Binaries
 x y
End
