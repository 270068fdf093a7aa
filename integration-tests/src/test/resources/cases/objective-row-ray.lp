Maximize
 obj: + 3 x1 + 5 x2 + 2 x3
Subject To
 c1: + 1 x1 + 1 x2 + [ + 1 x3^2 ] <= 10
Bounds
 0 <= x1 <= +inf
 0 <= x2 <= +inf
 0 <= x3 <= +inf
End
