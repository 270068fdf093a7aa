Maximize
 obj: z
Subject To
 q: z + [ x ^2 ] <= 100000000.999999
Bounds
 x = 10000
Binaries
 z
End
