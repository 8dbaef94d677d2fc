package sparse

import "golang.org/x/sys/unix"

// preferHugePages spares a large array most of its page faults, where the system gives such pages only on request.
func preferHugePages(v []float64) {
	const hugePage = 2 << 20
	all := asBytes(v)
	if skip := int(-address(v) % hugePage); len(all) >= skip+hugePage {
		_ = unix.Madvise(all[skip:][:(len(all)-skip)/hugePage*hugePage], unix.MADV_HUGEPAGE) // it is only advice
	}
}
