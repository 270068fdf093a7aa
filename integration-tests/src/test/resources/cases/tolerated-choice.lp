Minimize
 obj: - a - b + [ - 2 a * b ] / 2
Subject To
 c0: x = 1
 c1: a + b + 1000000 x <= 1000001.9995
Bounds
 0 <= x <= 2
Binaries
 a b
End
