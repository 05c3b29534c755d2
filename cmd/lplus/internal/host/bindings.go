package host

import (
	"errors"
	"fmt"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/backend"
	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/frontend"
)

// CheckBindings reports the bindings that Go would refuse. A name that is merely missing is let pass if nothing
// calls it, or if the package has no Go of its own yet. It also reports whether every one was found right.
func (h *Host) CheckBindings(options backend.Options) (areSound bool, err error) {
	probes, err := backend.Probes(h.program, options)
	if err != nil || len(probes) == 0 {
		return true, err
	}
	var parsed []*gopkg.File
	for i, probe := range probes {
		parsed = append(parsed, h.loader.Parse(fmt.Sprintf("lplus_probe_%d.go", i), probe.Go))
	}
	pkg, errs := h.loader.Check(h.with(options), parsed)
	hasOwnGo := slices.ContainsFunc(h.Files, func(file *gopkg.File) bool { return file.Generated == nil })
	var faults frontend.Diagnostics
	for i, probe := range probes {
		first := slices.IndexFunc(errs, func(err types.Error) bool { return h.loader.Position(err.Pos).Filename == parsed[i].Name })
		message, unchecked := "", h.whyUnchecked(pkg, parsed[i])
		if first >= 0 {
			message = errs[first].Msg
		}
		isUndefined := strings.HasPrefix(message, "undefined: ")
		isMissing := isUndefined || strings.HasPrefix(message, "could not import ")
		switch {
		case unchecked != nil && (first < 0 || isMissing):
			h.warnUnchecked(probe, unchecked)
			return false, faults.Err()
		case first < 0, isMissing && !probe.Needed, isUndefined && !strings.Contains(message, ".") && !hasOwnGo:
		default:
			faults = append(faults, h.explain(pkg, probe, parsed[i], message))
		}
	}
	return len(errs) == 0, faults.Err()
}

// whyUnchecked returns nil unless Go could not tell all the types that a probe mentions.
func (h *Host) whyUnchecked(pkg *types.Package, probe *gopkg.File) error {
	if !h.loader.Env().HasGo {
		return errors.New(`there is no "go" command on the PATH`)
	}
	for _, path := range probe.Imports() {
		if _, err := h.loader.Import(path); errors.As(err, new(*gopkg.Unlisted)) {
			return err
		}
	}
	for _, name := range pkg.Scope().Names() {
		if t := pkg.Scope().Lookup(name).Type(); strings.Contains(types.TypeString(t, nil), "invalid type") && probe.Mentions(name) {
			return fmt.Errorf("the declaration of %s has an error, or a package that it needs is missing", name)
		}
	}
	return nil
}

func (h *Host) warnUnchecked(probe backend.Probe, reason error) {
	warning := *probe.Fault
	warning.Message = fmt.Sprintf("warning: the extern bindings were not checked, as %v", reason)
	h.Warnings = append(h.Warnings, &warning)
}

var (
	actualType  = regexp.MustCompile(`^cannot use .*? \((?:value|variable) of (?:\w+ )?type (.*)\) as .* in variable declaration`)
	importFault = regexp.MustCompile(`^could not import \S+ \((.*)\)$`)
)

func (h *Host) explain(pkg *types.Package, probe backend.Probe, file *gopkg.File, message string) *frontend.Diagnostic {
	fault := *probe.Fault
	for _, path := range file.Imports() {
		if _, isType := pkg.Scope().Lookup(path).(*types.TypeName); isType && importFault.MatchString(message) {
			fault.Message = fmt.Sprintf(`%s is a type, and an extern cannot be its method; put import "." at the top of the file, and call the method as in Go`, path)
			return &fault
		}
	}
	if match := actualType.FindStringSubmatch(message); match != nil {
		fault.Message += ", but it is " + match[1]
	} else {
		fault.Message += ", but Go says: " + importFault.ReplaceAllString(message, "$1")
	}
	return &fault
}
