package simulate_test

import (
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/respbench/respbench/simulate"
)

func ExamplePerson_Perform() {
	rng := rand.New(rand.NewPCG(1, 2))
	person, err := simulate.Adults().Draw(rng)
	if err != nil {
		log.Fatal(err)
	}
	motion, err := person.Perform(simulate.Script{Episodes: []simulate.Episode{
		simulate.Breathe{Duration: 60, Asleep: true},
		simulate.ObstructiveApnea{Duration: 20},
		simulate.Turn{Duration: 5, To: simulate.OnRight},
		simulate.Breathe{Duration: 35, PerMinute: 18},
	}}, 25, rng)
	if err != nil {
		log.Fatal(err)
	}
	body, err := motion.Scatterers(simulate.View{Distance: 1, From: simulate.FromSide})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(body), "scatterers,", len(body[0].Range), "frames")
	fmt.Println("apnea from", motion.Events[1].Start, "to", motion.Events[1].End, "s")
	// Output:
	// 5 scatterers, 3000 frames
	// apnea from 60 to 80 s
}
