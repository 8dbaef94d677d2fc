// Shared by the AVX2 and AVX-512 kernels. kernels.go says what each kernel computes.
// A lane is 64 bytes and a tile 512.

// LOAD8 and STORE8 move eight registers from and to the columns of the tile at p.
#define LOAD8(p, a, b, c, d, e, f, g, h) \
	VMOVUPD (p), a; VMOVUPD 64(p), b; VMOVUPD 128(p), c; VMOVUPD 192(p), d; \
	VMOVUPD 256(p), e; VMOVUPD 320(p), f; VMOVUPD 384(p), g; VMOVUPD 448(p), h

#define STORE8(p, a, b, c, d, e, f, g, h) \
	VMOVUPD a, (p); VMOVUPD b, 64(p); VMOVUPD c, 128(p); VMOVUPD d, 192(p); \
	VMOVUPD e, 256(p); VMOVUPD f, 320(p); VMOVUPD g, 384(p); VMOVUPD h, 448(p)

// EACH_COLUMN applies a macro to the offset of every column of a tile.
#define EACH_COLUMN(DO) DO(0); DO(64); DO(128); DO(192); DO(256); DO(320); DO(384); DO(448)

// FETCH_LATER asks for a tile of L some way beyond that at DI. It will soon be assembled, and would have to be waited for.
#define FETCH_COLUMN(offset) PREFETCHT0 (8192+offset)(DI)
#define FETCH_LATER EACH_COLUMN(FETCH_COLUMN)

// The next two need LESS(offset, x, y), which does y −= x · the number at offset(BX).

// RANK_ONE subtracts from the columns a to h the product of x and the column of l at offset(BX).
#define RANK_ONE(offset, x, a, b, c, d, e, f, g, h) \
	LESS(offset+0, x, a); LESS(offset+8, x, b); LESS(offset+16, x, c); LESS(offset+24, x, d); \
	LESS(offset+32, x, e); LESS(offset+40, x, f); LESS(offset+48, x, g); LESS(offset+56, x, h)

// DIVIDE multiplies the columns a to h by L⁻ᵀ, from the diagonal tile at BX.
#define DIVIDE(a, b, c, d, e, f, g, h) \
	LESS(440, g, h); \
	LESS(368, f, g); LESS(376, f, h); \
	LESS(296, e, f); LESS(304, e, g); LESS(312, e, h); \
	LESS(224, d, e); LESS(232, d, f); LESS(240, d, g); LESS(248, d, h); \
	LESS(152, c, d); LESS(160, c, e); LESS(168, c, f); LESS(176, c, g); LESS(184, c, h); \
	LESS(80, b, c); LESS(88, b, d); LESS(96, b, e); LESS(104, b, f); LESS(112, b, g); LESS(120, b, h); \
	LESS(8, a, b); LESS(16, a, c); LESS(24, a, d); LESS(32, a, e); LESS(40, a, f); LESS(48, a, g); LESS(56, a, h)

// The bits of 1, of 1/smallPivot, and of all but the sign.
#define ONE $0x3ff0000000000000
#define PIVOT_RATIO $0x42374876e8000000
#define MAGNITUDE $0x7fffffffffffffff
