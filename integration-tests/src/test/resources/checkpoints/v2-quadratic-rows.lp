Minimize
 obj: - 5 x0 + 0 x1 + 0 x2 + 18 x3 + 11 x4 + 4 x5 - 16 x6 - 12 x7 + 0 x8 + 15 x9 + 9 x10 + 8 x11 - 16 x12 - 12 x13
Subject To
 r0: + 1 x3 + 1 x4 + 1 x5 - 1 x6 - 1 x7 = 0
 r1: + 1.5 x3 + 2.375 x4 + 3.625 x5 + [ - 1 x2 * x6 - 1 x2 * x7 ] = 0
 r2_upper: + 1 x6 + 1 x7 <= 139
 r3: + 1 x9 + 1 x10 + 1 x11 - 1 x12 - 1 x13 = 0
 r4: + 1.5 x9 + 2.375 x10 + 3.625 x11 + [ - 1 x8 * x12 - 1 x8 * x13 ] = 0
 r5_upper: + 1 x12 + 1 x13 <= 108
 r6_upper: + 0.08 x0 - 1.42 x6 - 1.42 x12 + [ + 1 x2 * x6 + 1 x8 * x12 ] <= 0
 r7_upper: + 1 x0 + 1 x6 + 1 x12 <= 178
 r8_upper: - 1.22 x1 - 2.72 x7 - 2.72 x13 + [ + 1 x2 * x7 + 1 x8 * x13 ] <= 0
 r9_upper: + 1 x1 + 1 x7 + 1 x13 <= 64
Bounds
 0 <= x0 <= +inf
 0 <= x1 <= +inf
 0 <= x2 <= 5
 0 <= x3 <= +inf
 0 <= x4 <= +inf
 0 <= x5 <= +inf
 0 <= x6 <= +inf
 0 <= x7 <= +inf
 0 <= x8 <= 5
 0 <= x9 <= +inf
 0 <= x10 <= +inf
 0 <= x11 <= +inf
 0 <= x12 <= +inf
 0 <= x13 <= +inf
End
