package studyfiles

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"bspfem/internal/input/fault"
	"bspfem/internal/input/table"
)

const remedy = "run the study again, which rewrites its tables from the stored cases"

// Missing explains an error in opening one of the folder's files.
func Missing(dir, name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fault.At(dir, 0, "", "holds no %s; give the folder that 'bspfem study -o' wrote, after --merge if it ran in shards", name)
	}
	return fault.At(filepath.Join(dir, name), 0, "", "cannot be read: %v", err)
}

// Scan streams a table, which may be far larger than a user's own. It calls begin with the header, and what that
// returns with each row, which must not keep the slice.
func Scan(dir, name string, begin func(header []string) (func(cells []string) error, error)) error {
	return scan(dir, name, nil, begin)
}

func scan(dir, name string, wanted func(number int) bool, begin func(header []string) (func(cells []string) error, error)) error {
	path := filepath.Join(dir, name)
	file, err := os.Open(path)
	if err != nil {
		return Missing(dir, name, err)
	}
	defer func() { _ = file.Close() }()
	source := &caseFilter{lines: bufio.NewReaderSize(file, 1<<16), wanted: wanted}
	reader := csv.NewReader(source)
	reader.ReuseRecord = true
	var visit func([]string) error
	for line := 1; ; line++ {
		cells, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF) && visit != nil:
			return nil
		case err == nil && visit == nil:
			cells[0] = strings.TrimPrefix(cells[0], "\ufeff")
			visit, err = begin(slices.Clone(cells))
		case err == nil:
			for i := range cells {
				cells[i] = table.Unguarded(cells[i])
			}
			err = visit(cells)
		}
		if err != nil {
			return fault.At(path, line+source.dropped, "", "is not as the study wrote it (%v); %s", err, remedy)
		}
	}
}

// Read calls visit with each row of the cases that are wanted, or of all if wanted is nil.
func Read[Row any](dir, name string, wanted func(number int) bool, visit func(number int, row *Row)) error {
	columns := ColumnsOf[Row]()
	return scan(dir, name, wanted, func(header []string) (func([]string) error, error) {
		places := make([]int, len(columns))
		for i, name := range columns.Names() {
			if places[i] = slices.Index(header, name); places[i] < 0 && !columns[i].added {
				return nil, errors.New("it has no column " + name)
			}
		}
		return func(cells []string) error {
			number, err := strconv.Atoi(cells[0])
			if err != nil || wanted != nil && !wanted(number) {
				return err
			}
			var row Row
			for i, place := range places {
				var cell string
				if place >= 0 {
					cell = cells[place]
				}
				if err := columns.set(&row, i, cell); err != nil {
					return err
				}
			}
			visit(number, &row)
			return nil
		}, nil
	})
}
