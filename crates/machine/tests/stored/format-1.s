# aliasc assembly, format 1
	.option norvc
	.option norelax
	.macro fault message, file, line
.Lfault\@:	ebreak
	.pushsection aliasc_faults, "aw"
	.dword .Lfault\@, \message, \file, \line
	.popsection
	.endm
	.macro verify operands:vararg
	.endm
	.file 1 "Shapes.java"
	.file 2 "java/lang/Object.java"
	.file 3 "java/lang/String.java"
	.file 4 "java/lang/CharSequence.java"
	.file 5 "java/lang/Comparable.java"
	.file 6 "java/io/Serializable.java"
	.file 7 "java/lang/System.java"
	.file 8 "java/io/PrintStream.java"
	.file 9 "java/io/OutputStream.java"
	.file 10 "java/lang/Math.java"
	.file 11 "java/lang/Support.java"
	.file 12 "aliasc/Host.java"
	.file 13 "aliasc/Utf8.java"
	.file 14 "java/lang/StringBuilder.java"
	.file 15 "java/lang/StringBuffer.java"
	.globl aliasc_main
	.set aliasc_main, _start_
	.text

	.type _start_, @function
_start_:
	.loc 1 7
	.loc 11 9
	call aliasc_argument_count
	blt a0, zero, .L0_0
	slli t0, a0, 3
	addi t0, t0, 16
	mv t6, t0
	mv t0, a0
	mv a0, t6
	call aliasc_alloc
	lla t1, String__.descriptor
	sd t1, (a0)	#: a0
	addi t1, a0, 8
	sw t0, (t1)	#: a1
	bge zero, t0, .L0_110
	mv t2, a0
	mv t1, zero
	li a7, 16
	lla t3, char__.descriptor
	lla t4, byte__.descriptor
	lla t5, String.descriptor
	addi a6, a0, 16
	.loc 11 12
	mv a0, t1
	mv a1, zero
	call aliasc_argument_byte
	bge a0, zero, .L0_14
.L0_17:
	mv t3, zero
.L0_19:
	.loc 11 13
	blt t3, zero, .L0_1
	addi a0, t3, 16
	call aliasc_alloc_pointer_free
	sd t4, (a0)	#: a3
	addi a5, a0, 8
	sw t3, (a5)	#: a4
	bge zero, t3, .L0_25
	mv a4, t5
	mv t5, a0
	mv a5, t4
	mv t4, zero
	addi a3, a0, 16
.L0_21:
	.loc 11 14
	mv a0, t1
	mv a1, t4
	call aliasc_argument_byte
	slli a2, a0, 56
	srai a2, a2, 56
	add a1, a3, t4
	sb a2, (a1)	#: a6
	addiw t4, t4, 1
	blt t4, t3, .L0_21
	mv a0, t5
	mv t5, a4
	mv t4, a5
.L0_25:
	.loc 14 8
	mv t5, a0
	li a0, 48
	call aliasc_alloc_pointer_free
	lla a5, char__.descriptor
	sd a5, (a0)	#: a33
	addi a4, a0, 8
	sw a7, (a4)	#: a34
	bge zero, t3, .L0_98
	mv a4, a5
	mv a5, a0
	mv a6, zero
	mv t4, zero
	li s0, 128
	li s1, 224
	li a2, 65535
	li a3, 192
	li s2, 55232
	addi s3, s2, 1088
	addi a1, t5, 16
	j .L0_27
.L0_28:
	bge s4, a3, .L0_29
	addi a4, a2, -2
	j .L0_37
.L0_29:
	bge s4, s1, .L0_30
	li a4, 1
.L0_34:
	li s5, 63
	sraw a4, s5, a4
	and a4, s4, a4
	j .L0_37
.L0_30:
	li a0, 240
	bge s4, a0, .L0_33
	li a4, 2
	j .L0_34
.L0_33:
	li a4, 3
	j .L0_34
.L0_38:
	bge s4, s1, .L0_39
	li a3, 1
.L0_43:
	bge a6, t3, .L0_55
	add a0, a1, a6
	.loc 13 52
	lb a0, (a0)	#: library a27
	andi s4, a0, 192
	bne s4, s0, .L0_55
.L0_46:
	slliw s4, a4, 6
	andi s5, a0, 63
	or a4, s4, s5
	addiw a6, a6, 1
	addiw a3, a3, -1
	bge zero, a3, .L0_55
	bge a6, t3, .L0_55
	add s4, a1, a6
	lb a0, (s4)	#: library a27
	andi s4, a0, 192
	beq s4, s0, .L0_46
.L0_55:
	bge zero, a3, .L0_57
	addi a4, a2, -2
	li a3, 192
	j .L0_61
.L0_39:
	li a0, 240
	bge s4, a0, .L0_42
	li a3, 2
	j .L0_43
.L0_42:
	li a3, 3
	j .L0_43
.L0_57:
	li a3, 192
	j .L0_58
.L0_62:
	slliw a0, a7, 1
	addiw s5, a0, 2
	bge s5, s4, .L0_65
	mv s5, s4
.L0_65:
	.loc 14 24
	blt s5, zero, .L0_3
	slli a0, s5, 1
	addi a0, a0, 16
	call aliasc_alloc_pointer_free
	lla s6, char__.descriptor
	sd s6, (a0)	#: a64
	addi s7, a0, 8
	sw s5, (s7)	#: a65
	addiw s7, t4, -1
	blt s7, zero, .L0_70
	addi s6, a5, 16
	addi s8, a0, 16
.L0_67:
	.loc 14 25
	bgeu s7, a7, .L0_4
	slli s9, s7, 1
	add s10, s6, s9
	lhu s10, (s10)	#: library a68
	bgeu s7, s5, .L0_4
	add s9, s8, s9
	sh s10, (s9)	#: a70
	addiw s7, s7, -1
	bge s7, zero, .L0_67
	mv a5, a0
	mv a7, s5
	lla s6, char__.descriptor
	j .L0_72
.L0_70:
	mv a5, a0
	mv a7, s5
	j .L0_72
.L0_73:
	sraiw a0, a4, 10
	addw a0, a0, s2
	slli a0, a0, 48
	srli s4, a0, 48
	addiw s5, t4, 1
	blt a7, s5, .L0_74
	lla s7, char__.descriptor
.L0_84:
	.loc 14 33
	bgeu t4, a7, .L0_5
	addi a0, a5, 16
	slli s6, t4, 1
	add s6, a0, s6
	sh s4, (s6)	#: a46
	andi a4, a4, 1023
	addw a4, a4, s3
	slli a4, a4, 48
	srli a4, a4, 48
	addiw s4, t4, 2
	blt a7, s4, .L0_85
.L0_95:
	bgeu s5, a7, .L0_5
	addi a0, a5, 16
	slli s6, s5, 1
	add a0, a0, s6
	sh a4, (a0)	#: a46
	mv s6, s7
	j .L0_96
.L0_74:
	slliw a0, a7, 1
	addiw a0, a0, 2
	bge a0, s5, .L0_77
	mv a0, s5
.L0_77:
	.loc 14 24
	blt a0, zero, .L0_3
	slli s6, a0, 1
	addi s6, s6, 16
	mv t6, s6
	mv s6, a0
	mv a0, t6
	call aliasc_alloc_pointer_free
	lla s7, char__.descriptor
	sd s7, (a0)	#: a64
	addi s8, a0, 8
	sw s6, (s8)	#: a65
	addiw s8, t4, -1
	blt s8, zero, .L0_82
	addi s3, a5, 16
	addi s7, a0, 16
.L0_79:
	.loc 14 25
	bgeu s8, a7, .L0_4
	slli s9, s8, 1
	add s10, s3, s9
	lhu s10, (s10)	#: library a68
	bgeu s8, s6, .L0_4
	add s9, s7, s9
	sh s10, (s9)	#: a70
	addiw s8, s8, -1
	bge s8, zero, .L0_79
	mv a5, a0
	mv a7, s6
	addi s3, s2, 1088
	lla s7, char__.descriptor
	j .L0_84
.L0_82:
	mv a5, a0
	mv a7, s6
	j .L0_84
.L0_85:
	slliw s6, a7, 1
	addiw s6, s6, 2
	bge s6, s4, .L0_88
	mv s6, s4
.L0_88:
	.loc 14 24
	blt s6, zero, .L0_3
	slli s8, s6, 1
	addi a0, s8, 16
	call aliasc_alloc_pointer_free
	sd s7, (a0)	#: a64
	addi s8, a0, 8
	sw s6, (s8)	#: a65
	blt t4, zero, .L0_93
	addi s7, a5, 16
	addi s8, a0, 16
.L0_90:
	.loc 14 25
	bgeu t4, a7, .L0_4
	slli s9, t4, 1
	add s10, s7, s9
	lhu s10, (s10)	#: library a68
	bgeu t4, s6, .L0_4
	add s9, s8, s9
	sh s10, (s9)	#: a70
	addiw t4, t4, -1
	bge t4, zero, .L0_90
	mv a5, a0
	mv a7, s6
	lla s7, char__.descriptor
	j .L0_95
.L0_93:
	mv a5, a0
	mv a7, s6
	j .L0_95
.L0_97:
	mv t4, s4
	mv a4, s6
.L0_27:
	.loc 13 51
	bgeu a6, t3, .L0_2
	add a0, a1, a6
	lb a0, (a0)	#: library a25
	addiw a6, a6, 1
	andi s4, a0, 255
	bge s4, s0, .L0_28
	mv a4, s4
.L0_37:
	bge s4, a3, .L0_38
.L0_58:
	blt a2, a4, .L0_73
.L0_61:
	slli a4, a4, 48
	srli a4, a4, 48
	addiw s4, t4, 1
	blt a7, s4, .L0_62
	lla s6, char__.descriptor
.L0_72:
	.loc 14 33
	bgeu t4, a7, .L0_5
	addi a0, a5, 16
	slli s5, t4, 1
	add a0, a0, s5
	sh a4, (a0)	#: a46
.L0_96:
	blt a6, t3, .L0_97
	mv a0, a5
	mv a5, s6
	lla t4, byte__.descriptor
	addi a6, t2, 16
	j .L0_100
.L0_98:
	mv s4, zero
.L0_100:
	.loc 3 38
	blt s4, zero, .L0_6
	slli t3, s4, 1
	addi t3, t3, 16
	mv t6, t3
	mv t3, a0
	mv a0, t6
	call aliasc_alloc_pointer_free
	sd a5, (a0)	#: a47
	addi t5, a0, 8
	sw s4, (t5)	#: a48
	bge zero, s4, .L0_106
	mv t5, t4
	mv t4, zero
	addi a3, a0, 16
	addi a4, t3, 16
.L0_102:
	.loc 3 39
	bgeu t4, a7, .L0_7
	slli a2, t4, 1
	add a1, a4, a2
	lhu a1, (a1)	#: library a50
	bgeu t4, s4, .L0_7
	add a2, a3, a2
	sh a1, (a2)	#: a52
	addiw t4, t4, 1
	blt t4, s4, .L0_102
	mv t4, t5
.L0_106:
	.loc 14 29
	li a0, 16
	call aliasc_alloc
	lla t5, String.descriptor
	sd t5, (a0)	#: a38
	slli t3, t1, 3
	add t3, a6, t3
	.loc 11 15
	sd a0, (t3)	#: a8
	addiw t1, t1, 1
	bge t1, t0, .L0_110
	mv t3, a5
	li a7, 16
	.loc 11 12
	mv a0, t1
	mv a1, zero
	call aliasc_argument_byte
	blt a0, zero, .L0_17
.L0_14:
	mv a5, t5
	mv t5, t4
	mv t4, t3
	mv t3, zero
.L0_15:
	addiw t3, t3, 1
	mv a0, t1
	mv a1, t3
	call aliasc_argument_byte
	bge a0, zero, .L0_15
	mv t4, t5
	mv t5, a5
	j .L0_19
.L0_110:
	.loc 1 8
	li a0, 32
	call aliasc_alloc
	lla t1, Shapes.Shape__.descriptor
	sd t1, (a0)	#: a9
	addi t1, a0, 8
	li t2, 2
	sw t2, (t1)	#: a10
	mv t1, a0
	li a0, 16
	call aliasc_alloc_pointer_free
	lla t3, Shapes.Square.descriptor
	sd t3, (a0)	#: a11
	addi t3, t1, 16
	sd a0, (t3)	#: a12
	li a0, 8
	call aliasc_alloc_pointer_free
	lla t3, Shapes.Circle.descriptor
	sd t3, (a0)	#: a13
	addi t3, t1, 24
	sd a0, (t3)	#: a14
	mv t2, zero
	li a6, 55296
	li a7, 65535
	lla t3, chars+16
	li t4, 5
	li t5, 128
.L0_111:
	slli a5, t2, 1
	add a5, t3, a5
	.loc 8 31
	lhu a5, (a5)	#: library a57
	bge a5, t5, .L0_113
	.loc 8 32
	mv a1, a5
	li a0, 1
	call aliasc_put_byte
.L0_149:
	addiw t2, t2, 1
	blt t2, t4, .L0_111
	.loc 8 60
	li a0, 1
	li a1, 10
	call aliasc_put_byte
	addiw t0, t0, 2
	blt t0, zero, .L0_156
	.loc 1 11
	lla t2, Shapes.calls
	lw t3, (t2)	#: global a21
	mv t4, t2
	mv t2, zero
	li t5, 2
	li t6, 4636737291354636288
	fmv.d.x ft0, t6
	addi a7, t1, 16
.L0_153:
	bgeu t2, t5, .L0_9
	slli a6, t2, 3
	add a6, a7, a6
	ld a0, (a6)	#: element a18
	beqz a0, .L0_10
	ld a6, (a0)	#: header a19
	addi a5, a6, 24
	ld a6, (a5)	#: table a20
	jalr a6
	fmul.d ft1, fa0, ft0
	fcvt.w.d a6, ft1, rtz
	feq.d a5, ft1, ft1
	mul a6, a6, a5
	addiw t3, t3, 1
	addw a1, a6, t3
	li a0, 1
	call aliasc_put_int
	li a1, 10
	call aliasc_put_byte
	addiw t2, t2, 1
	bge t0, t2, .L0_153
	sw t3, (t4)	#: a22
	mv a0, zero
	call aliasc_exit
.L0_113:
	bge a5, a6, .L0_114
.L0_124:
	mv a4, t4
	mv t4, t3
	mv t3, zero
	li s0, 65536
	li a2, 6
	addi a3, a2, 2042
	j .L0_125
.L0_114:
	addi a4, a6, 2047
	blt a4, a5, .L0_124
	addi a4, a6, 1023
	bge a4, a5, .L0_116
	li a5, 63
	j .L0_124
.L0_116:
	addiw a4, t2, 1
	bne a4, t4, .L0_117
	li a5, 63
	j .L0_124
.L0_117:
	.loc 13 21
	bgeu a4, t4, .L0_8
	slli a3, a4, 1
	add a4, t3, a3
	lhu a4, (a4)	#: library a76
	li a2, 55
	sraiw a3, a4, 10
	beq a3, a2, .L0_118
	li a5, 63
	j .L0_124
.L0_118:
	andi a5, a5, 1023
	slliw a5, a5, 10
	andi a4, a4, 1023
	or a5, a5, a4
	li a4, 65536
	addw a5, a5, a4
	j .L0_124
.L0_126:
	bge a5, a3, .L0_127
	li t4, 2
	j .L0_132
.L0_127:
	bge a5, s0, .L0_131
	li t4, 3
	j .L0_132
.L0_131:
	li t4, 4
	addiw t4, t4, -1
	subw t4, t4, t3
	blt zero, t3, .L0_133
.L0_134:
	bnez t4, .L0_135
	mv t4, a5
	j .L0_137
.L0_135:
	addi a1, s0, -128
	sraw a1, a1, t4
	mulw t4, t4, a2
	sraw t4, a5, t4
	or t4, a1, t4
	andi t4, t4, 255
	j .L0_137
.L0_138:
	bge a5, a3, .L0_139
	li t4, 2
	j .L0_144
.L0_139:
	bge a5, s0, .L0_143
	li t4, 3
	j .L0_144
.L0_143:
	li t4, 4
	bge t3, t4, .L0_146
.L0_145:
	lla t4, chars+16
.L0_125:
	bge a5, t5, .L0_126
	li t4, 1
.L0_132:
	addiw t4, t4, -1
	subw t4, t4, t3
	bge zero, t3, .L0_134
.L0_133:
	mulw t4, t4, a2
	sraw t4, a5, t4
	andi t4, t4, 63
	ori t4, t4, 128
.L0_137:
	.loc 8 36
	mv a1, t4
	li a0, 1
	call aliasc_put_byte
	addiw t3, t3, 1
	bge a5, t5, .L0_138
	li t4, 1
.L0_144:
	blt t3, t4, .L0_145
.L0_146:
	bge a7, a5, .L0_148
	addiw t2, t2, 1
	mv t4, a4
	lla t3, chars+16
	j .L0_149
.L0_148:
	mv t4, a4
	lla t3, chars+16
	j .L0_149
.L0_156:
	mv a0, zero
	call aliasc_exit
.L0_0:
	fault .Lmessage0, .Lfile10, 9
.L0_1:
	fault .Lmessage0, .Lfile10, 13
.L0_2:
	fault .Lmessage2, .Lfile12, 51
.L0_3:
	fault .Lmessage0, .Lfile13, 24
.L0_4:
	fault .Lmessage2, .Lfile13, 25
.L0_5:
	fault .Lmessage2, .Lfile13, 33
.L0_6:
	fault .Lmessage0, .Lfile2, 38
.L0_7:
	fault .Lmessage2, .Lfile2, 39
.L0_8:
	fault .Lmessage2, .Lfile12, 21
.L0_9:
	fault .Lmessage2, .Lfile0, 11
.L0_10:
	fault .Lmessage1, .Lfile0, 11

	.type Support.arguments, @function
Support.arguments:

	.type Shapes.main, @function
Shapes.main:

	.type Utf8.decode, @function
Utf8.decode:

	.type Shapes.Square.area, @function
Shapes.Square.area:
	.loc 1 3
	li t6, 4621256167635550208
	fmv.d.x fa0, t6
	ret

	.type Shapes.Square._init_, @function
Shapes.Square._init_:

	.type Shapes.Circle.area, @function
Shapes.Circle.area:
	.loc 1 4
	lla t6, double.401c463abeccb2bb
	fld fa0, (t6)	#: table
	ret

	.type PrintStream.println, @function
PrintStream.println:

	.type StringBuilder._init_, @function
StringBuilder._init_:

	.type Utf8.leadingBits, @function
Utf8.leadingBits:

	.type Utf8.following, @function
Utf8.following:

	.type StringBuilder.appendCodePoint, @function
StringBuilder.appendCodePoint:

	.type StringBuilder.toString, @function
StringBuilder.toString:

	.type Shapes.Square._fields_, @function
Shapes.Square._fields_:

	.type PrintStream.print, @function
PrintStream.print:

	.type StringBuilder.append, @function
StringBuilder.append:

	.type String.slice, @function
String.slice:

	.type String._init_, @function
String._init_:

	.type PrintStream.print$2, @function
PrintStream.print$2:

	.type StringBuilder.ensureCapacity, @function
StringBuilder.ensureCapacity:

	.type Utf8.codeAt, @function
Utf8.codeAt:

	.type Utf8.length, @function
Utf8.length:

	.type Utf8.byteOf, @function
Utf8.byteOf:

	.section .data.rel.ro, "aw"
	.balign 8
String__.descriptor:
	.word 7
	.zero 4

	.section .data.rel.ro, "aw"
	.balign 8
byte__.descriptor:
	.word 5
	.zero 4

	.section .data.rel.ro, "aw"
	.balign 8
Shapes.Shape__.descriptor:
	.word 8
	.zero 4

	.section .data.rel.ro, "aw"
	.balign 8
Shapes.Square.descriptor:
	.word 1
	.zero 20
	.dword Shapes.Square.area

	.section .data.rel.ro, "aw"
	.balign 8
Shapes.Circle.descriptor:
	.word 2
	.zero 20
	.dword Shapes.Circle.area

	.section .data.rel.ro, "aw"
	.balign 8
PrintStream.descriptor:
	.word 3
	.zero 4

	.section .data.rel.ro, "aw"
	.balign 8
stream1:
	.dword PrintStream.descriptor
	.word 1
	.zero 4

	.section .data.rel.ro, "aw"
	.balign 8
char__.descriptor:
	.word 6
	.zero 4

	.section .data.rel.ro, "aw"
	.balign 8
String.descriptor:
	.word 0
	.zero 4

	.section .data.rel.ro, "aw"
	.balign 8
chars:
	.dword char__.descriptor
	.word 5
	.zero 4
	.half 97
	.half 114
	.half 101
	.half 97
	.half 115
	.zero 6

	.section .data.rel.ro, "aw"
	.balign 8
string:
	.dword String.descriptor
	.dword chars

	.bss
	.balign 8
Shapes.calls:
	.zero 8

	.section .data.rel.ro, "aw"
	.balign 8
StringBuilder.descriptor:
	.word 4
	.zero 4

	.section .data.rel.ro, "aw"
	.balign 8
chars$2:
	.dword char__.descriptor
	.word 4
	.zero 4
	.half 110
	.half 117
	.half 108
	.half 108

	.section .data.rel.ro, "aw"
	.balign 8
string$2:
	.dword String.descriptor
	.dword chars$2

	.section .data.rel.ro, "aw"
	.balign 8
double.401c463abeccb2bb:
	.dword 4619644535898419899

	.section .rodata.aliasc_strings
.Lfile0:	.string "Shapes.java"
.Lfile1:	.string "java/lang/Object.java"
.Lfile2:	.string "java/lang/String.java"
.Lfile3:	.string "java/lang/CharSequence.java"
.Lfile4:	.string "java/lang/Comparable.java"
.Lfile5:	.string "java/io/Serializable.java"
.Lfile6:	.string "java/lang/System.java"
.Lfile7:	.string "java/io/PrintStream.java"
.Lfile8:	.string "java/io/OutputStream.java"
.Lfile9:	.string "java/lang/Math.java"
.Lfile10:	.string "java/lang/Support.java"
.Lfile11:	.string "aliasc/Host.java"
.Lfile12:	.string "aliasc/Utf8.java"
.Lfile13:	.string "java/lang/StringBuilder.java"
.Lfile14:	.string "java/lang/StringBuffer.java"
.Lmessage0:	.string "Exception in thread \"main\" java.lang.NegativeArraySizeException"
.Lmessage1:	.string "Exception in thread \"main\" java.lang.NullPointerException"
.Lmessage2:	.string "Exception in thread \"main\" java.lang.ArrayIndexOutOfBoundsException"
.Lmessage3:	.string "reached code that the compiler took to be unreachable"
	.section .note.GNU-stack, "", @progbits
