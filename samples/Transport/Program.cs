using Transport;

return Sample.Run(args, "[folder] [--out FOLDER]", mostInputs: 1, sample =>
{
    var problem = Problem.Read(sample.Inputs is [var folder] ? folder : Sample.Shipped("dantzig"));
    var plan = problem.Solve();

    Console.WriteLine($"{plan.Shipped}\n\nThe least cost is {(plan.Shipped * problem.Cost).Sum():G10}.");
    Csv.Write(sample.Output("plan.csv"), plan, Sample.Overwrite);
});
