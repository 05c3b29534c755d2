package host

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/lambdaplus-lang/lambdaplus/cmd/lplus/internal/gopkg"
	"github.com/lambdaplus-lang/lambdaplus/internal/generated"
	"github.com/lambdaplus-lang/lambdaplus/internal/opaque"
	"github.com/lambdaplus-lang/lambdaplus/internal/source"
)

// checkImports reports the imports of the output that its package may not have.
func (h *Host) checkImports(output *gopkg.File) (faults source.Diagnostics) {
	h.loader.Expect(slices.DeleteFunc(output.Imports(), func(path string) bool { return path == generated.RuntimePath })...)
	for _, spec := range output.Syntax.Imports {
		imported := gopkg.ImportPath(spec)
		at := cmp.Or(h.importOf(imported), h.placeOf(output, spec.Pos()))
		if imported == generated.RuntimePath {
			if h.Module != nil && !h.Module.HasRuntime && !h.loader.Env().InWorkspace() && h.loader.Output != "" {
				h.Warnings.Add(at, "warning: the Go for this needs the runtime, but go.mod does not require %s; add it, or build with --standalone", generated.ModulePath)
			}
		} else if reason := h.whyNotImport(imported); reason != "" {
			faults.Add(at, "the package %s cannot import %s", h.Name, reason)
		}
	}
	return faults
}

func (h *Host) whyNotImport(imported string) string {
	if at := strings.LastIndex("/"+imported+"/", "/internal/"); at >= 0 && !strings.HasPrefix(h.Path+"/", imported[:at]) || at == 0 {
		return imported + ", which is internal to " + cmp.Or(path.Clean("/" + imported[:at])[1:], "the standard library")
	}
	if strings.HasPrefix(imported, "_/") {
		return "the package of this source, which is in no module; put the output beside the source"
	}
	if !strings.Contains(strings.Split(imported, "/")[0], ".") && h.loader.Env().IsStandard(imported) {
		return ""
	}
	if route := h.loader.Route(imported, h.ImportPath()); route != nil {
		return imported + ", as that would be an import cycle: " + strings.Join(route, " imports ")
	}
	return ""
}

// importOf returns the import or the binding that names a package, or the zero place.
func (h *Host) importOf(path string) source.Pos {
	checked, _ := opaque.ToLower(h.program)
	for _, imported := range checked.Imports {
		if imported.Package.Path() == path {
			return imported.At
		}
	}
	for _, extern := range checked.Bindings() {
		if strings.Contains(extern.Binding, path+".") {
			return extern.At
		}
	}
	return source.Pos{}
}
