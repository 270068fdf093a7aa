Maximize
 obj: z
Subject To
 a: x + y <= 1
 b: 1000 x + w - z >= 0
Bounds
 0 <= x <= 1
 1 <= y <= 2
 0 <= w <= 0.9999999
Binaries
 z
End
