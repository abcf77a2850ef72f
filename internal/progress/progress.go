// Package progress shows long work: as one changing line with the time left on
// a terminal, and as plain lines anywhere else.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

// A Meter follows a known amount of work. It is safe for concurrent use.
type Meter struct {
	w     io.Writer
	width int // of the terminal, or 0 where there is none
	title string
	start time.Time
	stop  func()

	mu             sync.Mutex
	done, total    int
	spent, planned float64
	last           string
}

// Start begins to follow total items that are expected to take planned seconds
// together, or an unknown time if that is 0. A nil w shows nothing.
func Start(w io.Writer, title string, total int, planned float64) *Meter {
	m := &Meter{w: w, title: title, total: total, planned: planned, start: time.Now(), stop: func() {}}
	if w == nil {
		m.w = io.Discard
	}
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		m.width = 80
		if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 1 {
			m.width = width
		}
		m.tick()
	}
	return m
}

// tick redraws the line every second until Close.
func (m *Meter) tick() {
	ticker, quit := time.NewTicker(time.Second), make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		for {
			m.mu.Lock()
			m.draw()
			m.mu.Unlock()
			select {
			case <-quit:
				return
			case <-ticker.C:
			}
		}
	})
	m.stop = func() {
		ticker.Stop()
		close(quit)
		running.Wait()
		fmt.Fprint(m.w, "\r\x1b[K")
	}
}

// Done records a finished item and the seconds that had been planned for it.
func (m *Meter) Done(name string, planned float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.done++
	m.spent += planned
	m.last = name
	m.draw()
}

// Say prints a line that stays.
func (m *Meter) Say(line string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.width > 0 {
		fmt.Fprint(m.w, "\r\x1b[K")
	}
	fmt.Fprintln(m.w, line)
}

// Close clears the changing line.
func (m *Meter) Close() { m.stop() }

func (m *Meter) draw() {
	line := fmt.Sprintf("%s %d/%d", m.title, m.done, m.total)
	if left, ok := m.left(time.Since(m.start).Seconds()); ok {
		line += ", about " + Duration(left) + " left"
	}
	if m.last != "" {
		line += ": " + m.last
	}
	if m.width == 0 {
		fmt.Fprintln(m.w, line)
		return
	}
	runes := []rune(line)
	fmt.Fprint(m.w, "\r\x1b[K", string(runes[:min(len(runes), m.width-1)]))
}

// left scales the work that remains by the pace so far.
func (m *Meter) left(elapsed float64) (seconds float64, ok bool) {
	switch {
	case m.done == m.total:
		return 0, false
	case m.spent > 0:
		return max(m.planned-m.spent, 0) * elapsed / m.spent, true
	case m.planned > 0:
		return max(m.planned-elapsed, 0), true
	case m.done > 0:
		return float64(m.total-m.done) * elapsed / float64(m.done), true
	}
	return 0, false
}

// Duration rounds seconds to what a person would say.
func Duration(seconds float64) string {
	switch {
	case seconds < 100:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds < 100*60:
		return fmt.Sprintf("%.0f min", seconds/60)
	}
	return fmt.Sprintf("%.1f h", seconds/3600)
}
