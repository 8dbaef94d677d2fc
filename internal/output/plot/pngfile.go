package plot

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"io"

	"github.com/klauspost/compress/zlib"
)

// encodePNG writes an opaque picture, each row as its difference from the one above. Package png cannot state the
// resolution, and takes over three times as long (BenchmarkPNG), which is most of a report's time.
func encodePNG(w io.Writer, picture *image.RGBA) error {
	const (
		bitDepth, trueColour, filterUp = 8, 2, 2
		dotsPerMetre, perMetre         = dotsPerInch * 10000 / 254, 1
		// Most of a plot repeats the row above, so pixels are compared this many at a time.
		stretch = 32
	)
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	var data bytes.Buffer
	compressor, _ := zlib.NewWriterLevel(&data, zlib.BestSpeed) // the level is valid, and a Buffer never fails
	above, line := make([]byte, 4*width), make([]byte, 1+3*width)
	for y := range height {
		row := picture.Pix[y*picture.Stride:][:4*width]
		clear(line)
		line[0] = filterUp
		for from := 0; from < width; from += stretch {
			to := min(from+stretch, width)
			if bytes.Equal(row[4*from:4*to], above[4*from:4*to]) {
				continue
			}
			for x := from; x < to; x++ {
				here, up := (*[4]byte)(row[4*x:]), (*[4]byte)(above[4*x:])
				line[1+3*x], line[2+3*x], line[3+3*x] = here[0]-up[0], here[1]-up[1], here[2]-up[2]
			}
		}
		_, _ = compressor.Write(line)
		above = row
	}
	_ = compressor.Close()

	order := binary.BigEndian
	twoNumbers := func(a, b int, rest ...byte) []byte {
		return append(order.AppendUint32(order.AppendUint32(nil, uint32(a)), uint32(b)), rest...)
	}
	file := []byte("\x89PNG\r\n\x1a\n")
	addChunk := func(kind string, content []byte) {
		file = order.AppendUint32(file, uint32(len(content)))
		from := len(file)
		file = append(append(file, kind...), content...)
		file = order.AppendUint32(file, crc32.ChecksumIEEE(file[from:]))
	}
	addChunk("IHDR", twoNumbers(width, height, bitDepth, trueColour, 0, 0, 0))
	addChunk("pHYs", twoNumbers(dotsPerMetre, dotsPerMetre, perMetre))
	addChunk("IDAT", data.Bytes())
	addChunk("IEND", nil)
	_, err := w.Write(file)
	return err
}
