package main

import (
	"fmt"
	"go/types"
	"strings"
)

// A checker compares a release's names with those of today's module.
type checker struct {
	now    module
	breaks []string
}

// lookup returns what the name of a released object means today, or nil.
func (c *checker) lookup(old types.Object) types.Object {
	if old.Pkg() == nil {
		return old
	}
	pkg, err := c.now.Import(old.Pkg().Path())
	if err != nil {
		return nil
	}
	return pkg.Scope().Lookup(old.Name())
}

func (c *checker) want(name string, old, now any) {
	if old != now {
		c.breaks = append(c.breaks, fmt.Sprintf("%s: changed from %v to %v", name, old, now))
	}
}

func (c *checker) sameType(name string, old, now types.Type) {
	c.want(name, spell(old, c.lookup), spell(now, itself))
}

func (c *checker) object(old types.Object) {
	name, now := old.Pkg().Path()+"."+old.Name(), c.lookup(old)
	if now == nil {
		c.breaks = append(c.breaks, name+": removed")
		return
	}
	c.want(name, fmt.Sprintf("%T", old), fmt.Sprintf("%T", now))
	c.sameType(name, old.Type(), now.Type())
	if was, ok := old.(*types.Const); ok {
		if is, ok := now.(*types.Const); ok {
			c.want(name, was.Val().ExactString(), is.Val().ExactString())
		}
	}
	if _, isType := old.(*types.TypeName); isType {
		c.members(name, old.Type(), now.Type())
	}
}

// members checks what a program can do with a value of a released type.
func (c *checker) members(name string, old, now types.Type) {
	member := func(of types.Type, m types.Object) {
		if !m.Exported() {
			return
		}
		if found, _, _ := types.LookupFieldOrMethod(of, false, nil, m.Name()); found == nil {
			c.breaks = append(c.breaks, fmt.Sprintf("%s.%s: removed", name, m.Name()))
		} else {
			c.sameType(name+"."+m.Name(), m.Type(), found.Type())
		}
	}
	for m := range types.NewMethodSet(old).Methods() {
		member(now, m.Obj())
	}
	for m := range types.NewMethodSet(types.NewPointer(old)).Methods() {
		member(types.NewPointer(now), m.Obj())
	}
	if i, ok := old.Underlying().(*types.Interface); ok && types.IsInterface(now) {
		for m := range i.Methods() {
			if !m.Exported() {
				return // no other package could implement it, so it may gain methods
			}
		}
	}
	fields, isStruct := old.Underlying().(*types.Struct)
	if !isStruct {
		c.sameType(name, old.Underlying(), now.Underlying())
		return
	}
	for field := range fields.Fields() {
		member(now, field)
	}
	if types.Comparable(old) && !types.Comparable(now) {
		c.breaks = append(c.breaks, name+": no longer comparable")
	}
}

func itself(o types.Object) types.Object { return o }

// spell writes a type without parameters' names, and with each named type as what
// resolve makes of it, seen through aliases.
func spell(t types.Type, resolve func(types.Object) types.Object) string {
	of := func(t types.Type) string { return spell(t, resolve) }
	var parts []string
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		for argument := range t.TypeArgs().Types() {
			parts = append(parts, "["+of(argument)+"]")
		}
		name := t.Obj()
		if now := resolve(name); now != nil {
			if named, ok := types.Unalias(now.Type()).(*types.Named); ok {
				name = named.Obj()
			}
		}
		if name.Pkg() == nil {
			return name.Name()
		}
		return name.Pkg().Path() + "." + name.Name() + strings.Join(parts, "")
	case *types.Pointer:
		return "*" + of(t.Elem())
	case *types.Slice:
		return "[]" + of(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), of(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", of(t.Key()), of(t.Elem()))
	case *types.Chan:
		return fmt.Sprint("chan", t.Dir(), of(t.Elem()))
	case *types.Tuple:
		for v := range t.Variables() {
			parts = append(parts, of(v.Type()))
		}
		return "(" + strings.Join(parts, ", ") + ")"
	case *types.Signature:
		if t.Variadic() {
			return "variadic func" + of(t.Params()) + of(t.Results())
		}
		return "func" + of(t.Params()) + of(t.Results())
	case *types.Struct:
		for f := range t.Fields() {
			parts = append(parts, f.Name()+" "+of(f.Type()))
		}
		return "struct{" + strings.Join(parts, "; ") + "}"
	case *types.Interface:
		for m := range t.Methods() {
			parts = append(parts, m.Name()+" "+of(m.Type()))
		}
		return "interface{" + strings.Join(parts, "; ") + "}"
	default:
		return t.String()
	}
}
