package source

import (
	"fmt"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"strings"
)

// A Description spells out a value of settings.
type Description struct {
	Text     string   // its types and non-zero fields, as in a Go literal
	Packages []string // where those types and any functions are defined, sorted
}

// Describe spells out the values, through pointers and interfaces. What a
// function has captured cannot be seen, so one that is not nil counts as part
// of the running program.
func Describe(values ...any) Description {
	d := describer{packages: map[string]bool{}, open: map[uintptr]bool{}}
	var texts []string
	for _, v := range values {
		texts = append(texts, d.describe(reflect.ValueOf(v)))
	}
	delete(d.packages, "")
	return Description{strings.Join(texts, "; "), slices.Sorted(maps.Keys(d.packages))}
}

// PackageOf returns the import path of the package that defines the function f.
func PackageOf(f any) string {
	name := runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Name()
	last := strings.LastIndex(name, "/") + 1
	pkgName, _, _ := strings.Cut(name[last:], ".")
	return name[:last] + pkgName
}

type describer struct {
	packages map[string]bool
	open     map[uintptr]bool // pointers being followed, to stop at a cycle
}

func (d describer) describe(v reflect.Value) string {
	if !v.IsValid() {
		return "nil"
	}
	d.packages[v.Type().PkgPath()] = true
	var parts []string
	switch v.Kind() {
	case reflect.Interface:
		return d.describe(v.Elem())
	case reflect.Pointer:
		if d.open[v.Pointer()] {
			return "cycle"
		}
		d.open[v.Pointer()] = true
		defer delete(d.open, v.Pointer())
		return d.describe(v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			if !v.Field(i).IsZero() {
				parts = append(parts, v.Type().Field(i).Name+": "+d.describe(v.Field(i)))
			}
		}
		return v.Type().String() + "{" + strings.Join(parts, ", ") + "}"
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			parts = append(parts, d.describe(v.Index(i)))
		}
	case reflect.Map:
		for key, value := range v.Seq2() {
			parts = append(parts, d.describe(key)+": "+d.describe(value))
		}
		slices.Sort(parts)
	case reflect.Func, reflect.Chan, reflect.UnsafePointer:
		d.packages["main"] = true
		if v.Kind() == reflect.Func && !v.IsNil() {
			return runtime.FuncForPC(v.Pointer()).Name()
		}
		return v.Kind().String()
	default:
		if v.Type().PkgPath() != "" {
			return fmt.Sprintf("%s(%#v)", v.Type(), v)
		}
		return fmt.Sprintf("%#v", v)
	}
	return "{" + strings.Join(parts, ", ") + "}"
}
