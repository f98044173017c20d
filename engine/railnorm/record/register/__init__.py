class Register:
    def __init__(self, folder):
        pass
