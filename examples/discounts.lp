\ Buy 100 tonnes from three suppliers, at the least cost.
\ Each supplier's price per tonne falls with the amount ordered, so the cost is concave:
\   north  10 - 0.02 t, up to 60 tonnes
\   south  12 - 0.06 t, up to 80 tonnes
\   east   11 - 0.03 t, up to 50 tonnes
\ The cheapest plan takes 80 tonnes from south and 20 from north, for 768.
Minimize
 cost: 10 north + 12 south + 11 east - [ 0.04 north^2 + 0.12 south^2 + 0.06 east^2 ] / 2
Subject To
 demand: north + south + east = 100
Bounds
 north <= 60
 south <= 80
 east <= 50
End
