package studyreport

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"bspfem/internal/output/plot"
)

// unicodeText sets a text as it is under XeLaTeX and LuaLaTeX. pdfLaTeX stops at a letter that no package has
// declared, so it gets a stand-in.
const unicodeText = `% pdfLaTeX prints a stand-in for the letters that its fonts lack. If your preamble provides them, add
% \newcommand{\unicodetext}[2]{#1} to it.
\ifdefined\Umathchar\providecommand{\unicodetext}[2]{#1}\else\providecommand{\unicodetext}[2]{#2}\fi
`

// escape keeps text literal, and carries over the formatting of plot.Rich.
func escape(text string) string {
	var escaped strings.Builder
	for _, run := range plot.Runs(text) {
		part := literal(run.Text)
		if run.Italic {
			part = `\textit{` + part + "}"
		}
		if run.Script < 0 {
			part = `\textsubscript{` + part + "}"
		} else if run.Script > 0 {
			part = `\textsuperscript{` + part + "}"
		}
		escaped.WriteString(part)
	}
	return escaped.String()
}

// literal spells a text with what LaTeX has without packages.
func literal(text string) string {
	var out, foreign, standIn strings.Builder
	flush := func() {
		if foreign.Len() > 0 {
			fmt.Fprintf(&out, `\unicodetext{%s}{%s}`, &foreign, &standIn)
			foreign.Reset()
			standIn.Reset()
		}
	}
	for _, r := range norm.NFC.String(text) {
		if command, known := commandOf(r); known {
			flush()
			out.WriteString(command)
		} else {
			foreign.WriteRune(r)
			standIn.WriteString(standInFor(r))
		}
	}
	flush()
	return out.String()
}

// lookUp finds a character in a list of entries separated by blanks, each a character and its spelling.
func lookUp(list string, r rune) (string, bool) {
	for entry := range strings.FieldsSeq(list) {
		if spelling, found := strings.CutPrefix(entry, string(r)); found {
			return spelling, true
		}
	}
	return "", false
}

const (
	textCommands = `\\textbackslash{} {\{ }\} $\$ &\& #\# %\% _\_ ^\textasciicircum{} ~\textasciitilde{} <\textless{} >\textgreater{}
		|\textbar{} "\texttt{"} –-- —--- ‐- ‑- ’' ”'' ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ⌀\O{} ł\l{} Ł\L{} ı\i{} §\S{}
		¶\P{} £\pounds{} €\texteuro{} ©\copyright{} ®\textregistered{} ‰\textperthousand{} …\ldots{} ¡\textexclamdown{}
		¿\textquestiondown{} ‘\textquoteleft{} “\textquotedblleft{} „,, ⁄/ ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo ` + "`\\`{}"
	mathCommands = `−- ×\times ·\cdot ⋅\cdot ≤\le ≥\ge ∞\infty ≈\approx ≠\ne ≡\equiv ∼\sim ∝\propto ±\pm ∓\mp ÷\div °^\circ ′' ″''
		√\surd ∑\Sigma ∆\Delta ∂\partial ∫\int ∇\nabla ∈\in ∅\emptyset ⊥\perp ∥\parallel ≪\ll ≫\gg •\bullet †\dagger
		→\rightarrow ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow
		α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi
		ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
		Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega`
	accentCommands = "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0323d \u0326c \u0327c"
	// romanised holds the small letters that have a customary spelling in ASCII.
	romanised = `аa бb вv гg ґg дd еe єye жzh зz иi іi йy кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ ыy ь' эe юyu яya
		đd ðd þth «'' »''`
)

// commandOf returns a character's spelling, if LaTeX's default fonts can show it.
func commandOf(r rune) (string, bool) {
	if r < utf8.RuneSelf && (unicode.IsDigit(r) || unicode.IsLetter(r)) {
		return string(r), true
	}
	if command, found := lookUp(textCommands, r); found {
		return command, true
	}
	switch {
	case r < utf8.RuneSelf:
		return string(r), true
	case r == '\u00a0':
		return "~", true
	case unicode.Is(unicode.Cf, r): // soft hyphens and marks of direction
		return "", true
	}
	if command, found := lookUp(mathCommands, r); found {
		return "$" + command + "$", true
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] < utf8.RuneSelf && unicode.IsLetter(parts[0]) {
		accent, found := lookUp(accentCommands, parts[1])
		return `\` + accent + "{" + string(parts[0]) + "}", found
	}
	// Superscripts, full-width forms, ligatures and signs such as ㎜ have plain equivalents.
	plain := norm.NFKC.String(string(r))
	if plain == string(r) || slices.ContainsFunc([]rune(plain), func(r rune) bool { _, known := commandOf(r); return !known }) {
		return "", false
	}
	switch {
	case strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿªº", r):
		return `\textsuperscript{` + literal(plain) + "}", true
	case '₀' <= r && r <= 'ₜ':
		return `\textsubscript{` + literal(plain) + "}", true
	case strings.Contains(plain, "⁄"): // or 1½ would become 11/2
		return `\,` + literal(plain), true
	}
	return literal(plain), true
}

// standInFor gives a letter without its accents or in Latin letters, and otherwise its code.
func standInFor(r rune) string {
	base, _ := utf8.DecodeRuneInString(norm.NFD.String(string(r)))
	for _, letter := range []rune{r, base} {
		if spelling, found := lookUp(romanised, unicode.ToLower(letter)); found && unicode.IsUpper(letter) && spelling != "" {
			return strings.ToUpper(spelling[:1]) + spelling[1:]
		} else if found {
			return spelling
		}
	}
	if command, known := commandOf(base); known && unicode.IsLetter(base) {
		return command
	}
	return fmt.Sprintf("[%U]", r)
}
