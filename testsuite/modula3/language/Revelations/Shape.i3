INTERFACE Shape;

TYPE Public = OBJECT sides := 3 END; T <: Public;

REVEAL T = Public BRANDED OBJECT sides := 4 END;

END Shape.
