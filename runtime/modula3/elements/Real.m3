MODULE Real = FloatElement() END Real.
