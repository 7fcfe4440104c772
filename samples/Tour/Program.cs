using Tour;

// The table has a row for each day and city. Its other columns of numbers become the labels of Variable.
return Sample.Run(args, "[weather.csv]", mostInputs: 1, sample =>
    Steps.Run(Csv.Read<Weather>(sample.Inputs.FirstOrDefault(Sample.Shipped("weather.csv"))), Console.Out)
);
