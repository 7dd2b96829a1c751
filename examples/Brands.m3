(* No Circle here is ever assigned to a Shape, so "shape.size" and "circle.size" are different
   locations. Code in another module could not make that assignment either, because it cannot name
   a branded type. Take the brands away, and the load stays in an open world.

       aliasc measure examples/Brands.m3 --world open
*)
MODULE Brands EXPORTS Main;

IMPORT Fmt, IO;

TYPE
  Shape = BRANDED OBJECT size := 2 END;
  Circle = Shape BRANDED OBJECT END;

PROCEDURE Grow (circle: Circle; shape: Shape) =
  BEGIN
    FOR i := 1 TO 1000 DO circle.size := circle.size + shape.size END;
  END Grow;

VAR circle := NEW(Circle);
BEGIN
  Grow(circle, NEW(Shape));
  IO.Put(Fmt.Int(circle.size) & "\n");
END Brands.
