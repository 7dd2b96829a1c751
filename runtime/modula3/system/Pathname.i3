(* Paths as POSIX writes them: names with "/" between them, and before them if the path is absolute.
   Nothing here looks at a file. *)
INTERFACE Pathname;

IMPORT TextSeq;

TYPE
  T = TEXT;
  (* The root, which is "/" or NIL, and then each name. A name may be empty. *)
  Arcs = TextSeq.T;

EXCEPTION Invalid;

VAR Parent := ".."; Current := ".";

(* Whether it is free of the character NUL. *)
PROCEDURE Valid (pn: T): BOOLEAN;
PROCEDURE Absolute (pn: T): BOOLEAN;
PROCEDURE Decompose (pn: T): Arcs RAISES {Invalid};
PROCEDURE Compose (a: Arcs): T RAISES {Invalid};

(* Of "lib/src/Stack.m3" these five give "lib/src", "Stack.m3", "lib/src/Stack", "Stack" and "m3". *)
PROCEDURE Prefix (pn: T): T;
PROCEDURE Last (pn: T): T;
PROCEDURE Base (pn: T): T;
PROCEDURE LastBase (pn: T): T;
PROCEDURE LastExt (pn: T): TEXT;

(* The path "base", with the extension "ext" unless that is NIL, in the folder "pn" unless that is. *)
PROCEDURE Join (pn, base: T; ext: TEXT := NIL): T;

(* Gives the last name the extension "ext", unless that name is empty. *)
PROCEDURE ReplaceExt (pn: T; ext: TEXT): T;

END Pathname.
