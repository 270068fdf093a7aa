Minimize
 obj: - 1000000000.1 z + 1000000000.1
Binary
 z
End
