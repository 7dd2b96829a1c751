MODULE LongReal = FloatElement() END LongReal.
