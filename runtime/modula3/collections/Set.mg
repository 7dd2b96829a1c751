GENERIC MODULE Set(Elem);

REVEAL
  T = Public BRANDED OBJECT
      OVERRIDES
        isEmpty := IsEmpty;
        subset := Subset;
        equal := HasSameMembers;
        intersect := Intersect;
        union := Union;
        intersection := Intersection;
        diff := Diff;
        unionD := UnionD;
        intersectionD := IntersectionD;
        diffD := DiffD;
      END;

PROCEDURE Equal (s1, s2: T): BOOLEAN =
  BEGIN
    RETURN s1.equal(s2);
  END Equal;

PROCEDURE IsEmpty (s: T): BOOLEAN =
  BEGIN
    RETURN s.size() = 0;
  END IsEmpty;

(* Whether some member of "s" is in "s2", or is not, as "isIn" asks. *)
PROCEDURE HasMember (s, s2: T; isIn: BOOLEAN): BOOLEAN =
  VAR members := s.iterate(); e: Elem.T;
  BEGIN
    WHILE members.next(e) DO
      IF s2.member(e) = isIn THEN RETURN TRUE END;
    END;
    RETURN FALSE;
  END HasMember;

PROCEDURE Subset (s, s2: T): BOOLEAN =
  BEGIN
    RETURN NOT HasMember(s, s2, isIn := FALSE);
  END Subset;

PROCEDURE HasSameMembers (s, s2: T): BOOLEAN =
  BEGIN
    RETURN s.size() = s2.size() AND s.subset(s2);
  END HasSameMembers;

PROCEDURE Intersect (s, s2: T): BOOLEAN =
  BEGIN
    RETURN HasMember(s, s2, isIn := TRUE);
  END Intersect;

PROCEDURE Union (s, s2: T): T = BEGIN RETURN s.copy().unionD(s2) END Union;
PROCEDURE Intersection (s, s2: T): T = BEGIN RETURN s.copy().intersectionD(s2) END Intersection;
PROCEDURE Diff (s, s2: T): T = BEGIN RETURN s.copy().diffD(s2) END Diff;

PROCEDURE UnionD (s, s2: T): T =
  VAR members := s2.iterate(); e: Elem.T;
  BEGIN
    WHILE members.next(e) DO EVAL s.insert(e) END;
    RETURN s;
  END UnionD;

PROCEDURE IntersectionD (s, s2: T): T = BEGIN RETURN Drop(s, s2, isIn := FALSE) END IntersectionD;
PROCEDURE DiffD (s, s2: T): T = BEGIN RETURN Drop(s, s2, isIn := TRUE) END DiffD;

(* It walks a copy, since a set must not change under its iterator. *)
PROCEDURE Drop (s, s2: T; isIn: BOOLEAN): T =
  VAR members := s.copy().iterate(); e: Elem.T;
  BEGIN
    WHILE members.next(e) DO
      IF s2.member(e) = isIn THEN EVAL s.delete(e) END;
    END;
    RETURN s;
  END Drop;

BEGIN
END Set.
