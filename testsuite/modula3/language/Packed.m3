(* BITS FOR changes a type's identity and its size, and none of its values. *)
MODULE Packed EXPORTS Main;

FROM Test IMPORT check, checkI, done;

TYPE
  Flag = BITS 1 FOR BOOLEAN;
  Byte = BITS 8 FOR [0 .. 255];
  Point = RECORD x, y: INTEGER END;
  Header = RECORD
             live: Flag := TRUE;
             delta: BITS 7 FOR [-64 .. 63];
             size: BITS 24 FOR [0 .. 16_FFFFFF];
           END;
  Holder = OBJECT point: BITS 128 FOR Point; next: BITS 64 FOR Holder; count: Byte END;

PROCEDURE Bits (READONLY flags: ARRAY OF Flag): INTEGER =
  BEGIN
    RETURN 1000 * BITSIZE(flags) + BYTESIZE(flags);
  END Bits;

(* Both formals are one variable, under its packed type and under its base. *)
PROCEDURE Watch (READONLY seen: Point; holder: Holder): INTEGER =
  VAR before := seen.x;
  BEGIN
    INC(holder.point.x, 5);
    RETURN seen.x - before;
  END Watch;

PROCEDURE Bump (VAR count: Byte; holder: Holder): INTEGER =
  BEGIN
    holder.count := 1;
    INC(count, 2);
    RETURN holder.count;
  END Bump;

VAR
  header: Header;
  sieve: ARRAY [0 .. 19] OF Flag;
  holder := NEW(Holder, point := Point{1, 2});
  bytes: REFANY := NEW(REF ARRAY OF Byte, 3);
BEGIN
  header.delta := -64;
  header.size := 16_FFFFFF;
  check(header = Header{TRUE, -64, 16_FFFFFF} AND header.live AND NOT sieve[3]);
  checkI(header.delta + header.size DIV 16_10000, 191);
  checkI(BITSIZE(Header) + BITSIZE(header.delta) + BITSIZE(Flag) + BYTESIZE(Header), 32 + 7 + 1 + 4);
  checkI(Bits(sieve), 20003);
  checkI(FIRST(Byte) + LAST(Byte) + NUMBER(Flag), 257);

  holder.next := holder;
  checkI(Watch(holder.next.point, holder) + Bump(holder.count, holder), 8);
  check(ISTYPE(bytes, REF ARRAY OF BITS 8 FOR [0 .. 255]));
  check(NOT ISTYPE(bytes, REF ARRAY OF [0 .. 255]) AND NOT ISTYPE(bytes, REF ARRAY OF BITS 9 FOR [0 .. 255]));
  done();
END Packed.
