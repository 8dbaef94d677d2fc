package plot

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"testing"

	"gonum.org/v1/plot/vg/vgimg"
)

func TestAPNGReadsBackToTheSamePixels(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 7, 9))
	for i := range 7 * 9 {
		picture.Set(i%7, i/7, color.RGBA{uint8(i * i), uint8(255 - 40*(i/14)), uint8(i % 7 / 3 * 200), 255})
		if i%7 == 0 {
			picture.Set(0, i/7, color.White)
		}
	}
	var file bytes.Buffer
	if err := encodePNG(&file, picture); err != nil {
		t.Fatal(err)
	}
	read, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	if got, ok := read.(*image.RGBA); !ok || !bytes.Equal(got.Pix, picture.Pix) {
		t.Errorf("read back %v, want %v", read, picture)
	}
}

// BenchmarkPNG sets a whole figure, and its encoding alone, beside package png at its fastest.
func BenchmarkPNG(b *testing.B) {
	var file bytes.Buffer
	_ = ramp("a").PNG(&file)
	read, err := png.Decode(&file)
	if err != nil {
		b.Fatal(err)
	}
	for name, encode := range map[string]func() error{
		"figure":  func() error { return ramp("a").PNG(io.Discard) },
		"own":     func() error { return encodePNG(io.Discard, read.(*image.RGBA)) },
		"library": func() error { return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(io.Discard, read) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := encode(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// vgimg resamples its letters, which moves the ink by less than a dot.
func TestALabelLiesWhereVgimgPutsIt(t *testing.T) {
	blank := func() *vgimg.Canvas { return vgimg.NewWith(vgimg.UseWH(72, 72), vgimg.UseDPI(dotsPerInch)) }
	centre := func(c *vgimg.Canvas) (mean point) {
		var total float64
		for i := range 300 * 300 {
			ink := float64(255 - c.Image().(*image.RGBA).Pix[4*i])
			mean, total = point{mean.x + ink*float64(i%300), mean.y + ink*float64(i/300)}, total+ink
		}
		return point{mean.x / total, mean.y / total}
	}
	s := laidOut(t, ramp("a"))
	for _, upward := range []bool{false, true} {
		own, library, run := blank(), blank(), Run{Text: "Load, F"}
		s.pngLabel(own.Image().(*image.RGBA), label{at: point{20, 50}, size: 9, upward: upward}, []placedRun{{run, point{23, 52}}})
		if library.Translate(point{20, 22}.vg()); upward {
			library.Rotate(math.Pi / 2)
		}
		library.FillString(s.typeface.face(run, 9), point{3, -2}.vg(), run.Text)
		if got, want := centre(own), centre(library); !(got.distance(want) < 1) {
			t.Errorf("upward %t: the ink's centre is at %v, not %v", upward, got, want)
		}
	}
}
