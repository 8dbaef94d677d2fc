// Package casestore is what studies and searches share to run many cases: a file for each finished one, and a budget
// of memory.
//
// A file is named after what was analysed and by which build. Processes need no lock to share a store: a file appears
// whole or not at all, and two that compute the same case write the same result.
package casestore

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"path/filepath"

	"bspfem/internal/outdir"
	"bspfem/internal/version"
	"bspfem/specimen"
)

// Folder is the store's name within a folder of results.
const Folder = "cases"

// Digest returns 32 hexadecimal digits that stand for some texts.
func Digest(parts ...string) string { return digest(parts...) }

func digest[Text string | []byte](parts ...Text) string {
	hash := sha256.New()
	for _, part := range parts {
		hash.Write([]byte(part))
		hash.Write([]byte{0})
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// Identity stands for a resolved case in any build. It leaves out the words that describe the case, so renaming
// recomputes nothing.
func Identity(c *specimen.Case) (string, error) {
	bare := *c
	bare.Name, bare.Note, bare.Assumed = "", "", nil
	resolved, err := json.Marshal(bare)
	return digest(resolved), err
}

// Key stands for an identity and this build.
func Key(identity string) string { return Digest(version.Fingerprint(), identity) }

// Path returns the file of a key in the store dir.
func Path(dir, key string) string { return filepath.Join(dir, key[:2], key[2:]+".json") }

// BlankChecksum stands in a record for its checksum, which is the digest of the file with these zeros in its place.
const BlankChecksum = "00000000000000000000000000000000"

// Write stores a record that holds [BlankChecksum], and took some seconds to compute. It does not wait for the disk
// after a quick case: if a power cut damages the record, it is computed again.
func Write(path string, record any, seconds float64) error {
	const quickSeconds = 1
	write := outdir.WriteFile
	if seconds < quickSeconds {
		write = outdir.WriteUnsynced
	}
	data, err := json.Marshal(record)
	if err != nil {
		return err
	}
	data = append(data, '\n')
	if at := bytes.Index(data, []byte(BlankChecksum)); at >= 0 {
		copy(data[at:], digest(data))
	}
	return write(path, outdir.Bytes(data))
}

// Sound reports whether a file with this checksum in it is as it was written.
func Sound(file []byte, checksum string) bool {
	return checksum == digest(bytes.Replace(file, []byte(checksum), []byte(BlankChecksum), 1))
}
